// Makes the store ZIPs and the source archive in release/, the same bytes on every build.
import { createHash } from 'node:crypto';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { extensionFiles, sourceFiles } from './package/contents.ts';
import { lint } from './package/lint.ts';
import { archiveName, RELEASE_FOLDER } from './package/stores.ts';
import { zip } from './package/zip.ts';

mkdirSync(RELEASE_FOLDER, { recursive: true });
let sums = '';
for (const kind of ['chrome', 'firefox', 'source'] as const) {
  const bytes = await zip(kind === 'source' ? sourceFiles() : extensionFiles(kind));
  const name = archiveName(kind);
  writeFileSync(join(RELEASE_FOLDER, name), bytes);
  sums += `${createHash('sha256').update(bytes).digest('hex')}  ${name}\n`;
  console.log(`Made release/${name} (${Math.round(bytes.length / 1000)} kB)`);
}
writeFileSync(join(RELEASE_FOLDER, 'SHA256SUMS'), sums);

const firefox = join(RELEASE_FOLDER, archiveName('firefox'));
const { errors, warnings } = lint(firefox);
console.log(`\n${sums}\nweb-ext lint: ${errors.length} errors, ${warnings.length} warnings`);
for (const { code, message, file } of [...errors, ...warnings]) {
  console.log(`  ${code} in ${file ?? 'the package'}: ${message}`);
}
if (errors.length > 0) {
  // So that it cannot be submitted by mistake.
  rmSync(firefox);
  process.exitCode = 1;
}
