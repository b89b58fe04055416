import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { EXTENSION_FOLDER, fromRoot } from '../build/files.ts';
import { MANIFEST_FOR } from './stores.ts';
import type { Files } from './zip.ts';

const MADE_HERE = ['node_modules', 'dist', 'release'];

export function extensionFiles(store: keyof typeof MANIFEST_FOR): Files {
  const files = read(EXTENSION_FOLDER, pathsIn(EXTENSION_FOLDER));
  const manifest = MANIFEST_FOR[store](JSON.parse(String(files.get('manifest.json'))));
  return files.set('manifest.json', Buffer.from(`${JSON.stringify(manifest, null, 2)}\n`));
}

/** What git tracks, so that no stray file is published. In an unpacked archive, what it held. */
export function sourceFiles(): Files {
  const root = fromRoot();
  if (!existsSync(fromRoot('.git'))) return read(root, pathsIn(root, MADE_HERE));
  const git = (...args: string[]): string =>
    execFileSync('git', args, { cwd: root, encoding: 'utf8' });
  if (git('status', '--porcelain')) {
    console.warn('Some changes are not committed. Commit them before packaging a release.');
  }
  return read(root, git('ls-files', '-z').split('\0'));
}

function pathsIn(folder: string, skipped: string[] = []): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !skipped.includes(name))
    .flatMap((entry) =>
      entry.isDirectory()
        ? pathsIn(join(folder, entry.name)).map((path) => `${entry.name}/${path}`)
        : entry.name,
    );
}

function read(folder: string, paths: string[]): Files {
  return new Map(
    paths
      .filter((path) => statSync(join(folder, path), { throwIfNoEntry: false })?.isFile())
      .map((path) => [path, readFileSync(join(folder, path))]),
  );
}
