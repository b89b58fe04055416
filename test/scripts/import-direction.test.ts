import { expect, test } from 'vitest';
import { faultsIn, importFaults } from '../../scripts/import-direction.ts';

test('the source keeps to the architecture', () => {
  expect(importFaults(process.cwd())).toEqual([]);
});

test.each([
  ['src/policy/a.ts', "import { x } from '../people/b.ts';"],
  ['src/plan/a.ts', "import type { X } from '../store/b.ts';"],
  ['src/plan/a.ts', "export { x } from '../ui/b.ts';"],
  ['src/people/deep/a.ts', "const b = await import('../../sync/b.ts');"],
  ['src/people/a.ts', "import fs from 'node:fs';"],
  ['src/policy/a.ts', "import 'webextension-polyfill';"],
  ['src/ui/a.ts', "import { x } from '../sites/bluesky/b.ts';"],
  ['src/sync/a.ts', "import { x } from '../../test/b.ts';"],
  ['src/misc/a.ts', ''],
])('%s is refused: %s', (path, text) => {
  expect(faultsIn(path, text)).toHaveLength(1);
});

test('imports towards the pure folders pass', () => {
  const text = "import { a } from '../policy/a.ts';\nimport * as v from 'valibot';";
  expect(faultsIn('src/plan/a.ts', text)).toEqual([]);
});
