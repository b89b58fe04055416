// Builds dist/extension and, unless `--extension` is given, the library and the command.
import { parseArgs } from 'node:util';
import { buildExtension } from './build/extension.ts';
import { buildLibrary } from './build/library.ts';
import { buildSandbox } from './build/sandbox.ts';

const { values } = parseArgs({ options: { extension: { type: 'boolean' } } });

await buildExtension();
console.log('Built the extension in dist/extension');
if (!values.extension) {
  await buildLibrary();
  await buildSandbox();
  console.log('Built the library and the command in dist/library');
}
