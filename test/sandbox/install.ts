import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import {
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
} from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { fromRoot } from '../../scripts/build/files.ts';

const PACKAGE_FILES = ['package.json', 'package-lock.json'];

export function cacheFolder(): string {
  if (process.env.HEDGEROW_CACHE) return process.env.HEDGEROW_CACHE;
  // Under root, Postgres runs as another user, who cannot enter root's home.
  if (process.getuid?.() === 0) return '/var/cache/hedgerow';
  return join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'hedgerow');
}

/** A new folder that the Postgres user can enter too. */
export function makeOpenFolder(prefix: string): string {
  const folder = mkdtempSync(prefix);
  chmodSync(folder, 0o755);
  return folder;
}

/** Packages from npm that the sandbox needs, and the product does not. */
export interface Packages {
  id: string;
  /** The folder in `test/sandbox` that lists them. */
  source: string;
  name: string;
  /** What the install takes, for whoever waits for it. */
  cost: string;
  needsInstallScripts?: boolean;
}

export function sourceOf({ source }: Packages): string {
  return fromRoot(`test/sandbox/${source}`);
}

/** Installs the packages unless the cache has them, and returns their folder. */
export async function installPackages(packages: Packages): Promise<string> {
  const source = sourceOf(packages);
  const hash = createHash('sha256').update(`${process.platform} ${process.arch}`);
  for (const file of PACKAGE_FILES) hash.update(readFileSync(join(source, file)));
  const folder = join(cacheFolder(), `${packages.id}-${hash.digest('hex').slice(0, 12)}`);
  if (existsSync(folder)) return folder;

  console.log(`Installing ${packages.name} into ${folder} (once; ${packages.cost})…`);
  mkdirSync(cacheFolder(), { recursive: true });
  // The folder gets its name only when it is whole, so a broken or parallel install does no harm.
  const draft = makeOpenFolder(`${folder}.draft-`);
  try {
    for (const file of PACKAGE_FILES) cpSync(join(source, file), join(draft, file));
    await npmCi(packages, draft);
    renameSync(draft, folder);
  } catch (error) {
    if (!existsSync(folder)) throw error;
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  return folder;
}

async function npmCi({ name, needsInstallScripts }: Packages, folder: string): Promise<void> {
  const started = Date.now();
  const progress = setInterval(() => {
    console.log(`  still installing, ${Math.round((Date.now() - started) / 1000)} s`);
  }, 15_000);
  const flags = [
    `--ignore-scripts=${!needsInstallScripts}`,
    '--engine-strict=false',
    '--no-audit',
    '--no-fund',
  ];
  const npm = spawn('npm', ['ci', '--loglevel=error', ...flags], {
    cwd: folder,
    stdio: ['ignore', 'inherit', 'inherit'],
    shell: process.platform === 'win32',
  });
  const [status] = await once(npm, 'exit').finally(() => clearInterval(progress));
  if (status !== 0) throw new Error(`Installing ${name} failed. npm says why above.`);
}
