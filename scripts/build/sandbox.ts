import { relative } from 'node:path';
import { build, type Plugin } from 'vite';
import { fromRoot } from './files.ts';

/** Modules find files beside their source. The package has those files at the same paths. */
const sourceUrls: Plugin = {
  name: 'source-urls',
  transform(code, id) {
    if (id.includes('node_modules') || !code.includes('import.meta.url')) return undefined;
    const source = JSON.stringify(`../../${relative(fromRoot(), id).replaceAll('\\', '/')}`);
    return code.replaceAll('import.meta.url', `new URL(${source}, import.meta.url).href`);
  },
};

/** `npm start` as one file, so that `hedgerow sandbox` adds no dependency to the package. */
export async function buildSandbox(): Promise<void> {
  await build({
    configFile: false,
    root: fromRoot(),
    publicDir: false,
    logLevel: 'warn',
    plugins: [sourceUrls],
    ssr: { noExternal: true },
    build: {
      ssr: fromRoot('scripts/start.ts'),
      outDir: 'dist/sandbox',
      target: 'es2023',
      minify: true,
      license: { fileName: 'LICENSES.md' },
      rolldownOptions: { output: { codeSplitting: false, keepNames: true } },
    },
  });
}
