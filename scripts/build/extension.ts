import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { build, type BuildOptions } from 'vite';
import { EXTENSION_FOLDER, findFiles, fromRoot, readJson } from './files.ts';
import { licensesOf, notePackages } from './licenses.ts';
import { mergeLocales } from './locales.ts';

const SOURCE = fromRoot('extension');

const bundled = new Set<string>();

export async function buildExtension(): Promise<void> {
  const locales = mergeLocales(fromRoot('src'));
  rmSync(EXTENSION_FOLDER, { recursive: true, force: true });

  await bundlePages(findFiles(SOURCE, /^[^/]+\.html$/));
  await bundleScript(join(SOURCE, 'background.ts'), 'es', 'background.js');
  for (const script of findFiles(SOURCE, /^content\/[^/]+\.ts$/)) {
    await bundleScript(script, 'iife', `content/${basename(script, '.ts')}.js`);
  }

  const { version } = readJson<{ version: string }>(fromRoot('package.json'));
  writeJson('manifest.json', { ...readJson<object>(fromRoot('manifest.json')), version });
  for (const [language, messages] of locales) {
    writeJson(`_locales/${language}/messages.json`, messages);
  }
  writeFileSync(join(EXTENSION_FOLDER, 'LICENSES.md'), licensesOf(bundled));
  cpSync(fromRoot('LICENSE'), join(EXTENSION_FOLDER, 'LICENSE'));
  for (const icon of findFiles(SOURCE, /^icons\/[^/]+$/)) {
    cpSync(icon, join(EXTENSION_FOLDER, relative(SOURCE, icon)));
  }
}

function bundlePages(pages: string[]): Promise<void> {
  // Extension pages may not load data: URLs, and their files are local, so preloading gains nothing.
  return bundle({
    assetsInlineLimit: 0,
    modulePreload: false,
    rolldownOptions: { input: pages },
  });
}

/** One file with no `import()` left in it, which a service worker or content script cannot run. */
function bundleScript(entry: string, format: 'es' | 'iife', fileName: string): Promise<void> {
  return bundle({
    lib: { entry, formats: [format], name: 'hedgerow', fileName: () => fileName },
    rolldownOptions: { output: { codeSplitting: false } },
  });
}

async function bundle(options: BuildOptions): Promise<void> {
  await build({
    configFile: false,
    root: SOURCE,
    publicDir: false,
    logLevel: 'warn',
    plugins: [notePackages(bundled)],
    oxc: { jsx: { importSource: 'preact' } },
    // Else a worker could not load parts of itself on first use.
    worker: { plugins: () => [notePackages(bundled)], format: 'es' },
    define: { 'process.env.NODE_ENV': '"production"' },
    build: {
      outDir: EXTENSION_FOLDER,
      emptyOutDir: false,
      target: 'es2023',
      reportCompressedSize: false,
      ...options,
    },
  });
}

function writeJson(path: string, value: unknown): void {
  const file = join(EXTENSION_FOLDER, path);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, `${JSON.stringify(value, null, 2)}\n`);
}
