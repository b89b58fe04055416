/** Rewrites the table of sites in the docs from the sites' own data. */
import { readFileSync, writeFileSync } from 'node:fs';
import { sitesTable } from '../src/cli/sites.ts';
import { fromRoot } from './build/files.ts';

const TABLE = /^\| Site +\|.*(\n\|.*)*/m;

for (const page of [fromRoot('README.md'), fromRoot('docs/sites.md')]) {
  writeFileSync(page, readFileSync(page, 'utf8').replace(TABLE, sitesTable));
}
