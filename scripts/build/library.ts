import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, rmSync } from 'node:fs';
import { build } from 'vite';
import { fromRoot, readJson } from './files.ts';

export async function buildLibrary(): Promise<void> {
  const { dependencies } = readJson<{ dependencies: object }>(fromRoot('package.json'));
  await build({
    configFile: false,
    root: fromRoot(),
    publicDir: false,
    logLevel: 'warn',
    // What the package depends on stays an import. Everything else is bundled.
    ssr: { noExternal: true, external: Object.keys(dependencies) },
    build: {
      ssr: true,
      outDir: 'dist/library',
      target: 'es2023',
      license: { fileName: 'LICENSES.md' },
      rolldownOptions: {
        input: {
          index: fromRoot('src/policy/index.ts'),
          statements: fromRoot('src/profile/statements/index.ts'),
          hedgerow: fromRoot('src/cli/hedgerow.ts'),
        },
        output: { entryFileNames: '[name].js', chunkFileNames: 'chunks/[name]-[hash].js' },
      },
    },
  });
  chmodSync(fromRoot('dist/library/hedgerow.js'), 0o755);
  writeDeclarations();
}

function writeDeclarations(): void {
  rmSync(fromRoot('dist/types'), { recursive: true, force: true });
  const compiler = fromRoot('node_modules/typescript/bin/tsc');
  const project = fromRoot('scripts/build/tsconfig.library.json');
  execFileSync(process.execPath, [compiler, '--project', project], { stdio: 'inherit' });
  // The declarations take the codes of errors from these.
  for (const folder of ['policy', 'profile/statements']) {
    cpSync(
      fromRoot('src', folder, 'locales/en.json'),
      fromRoot('dist/types', folder, 'locales/en.json'),
    );
  }
}
