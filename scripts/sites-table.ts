/** Rewrites the table in docs/sites.md from the sites' own data. */
import { readFileSync, writeFileSync } from 'node:fs';
import { sitesTable } from '../src/cli/sites.ts';

const PAGE = new URL('../docs/sites.md', import.meta.url);
const TABLE = /^\| Site +\|.*(\n\|.*)*/m;

writeFileSync(PAGE, readFileSync(PAGE, 'utf8').replace(TABLE, sitesTable));
