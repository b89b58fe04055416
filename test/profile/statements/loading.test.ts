import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';

const STATIC = /^(?:import|export)(?! type )(?:[^;'"]*?\bfrom)?\s*'([^']+)'/gm;
const DYNAMIC = /\bimport\('([^']+)'\)/g;

/** The files and packages that loading a file loads. */
function loadedBy(entry, forms = [STATIC]) {
  const loaded = new Set([entry]);
  for (const file of loaded) {
    if (!/\.tsx?$/.test(file)) continue;
    const text = readFileSync(file, 'utf8');
    for (const [, name] of forms.flatMap((form) => [...text.matchAll(form)])) {
      loaded.add(name.startsWith('.') ? posix.join(posix.dirname(file), name) : name);
    }
  }
  return [...loaded];
}

const ENGINE = /^(@traqula|oxigraph|#sparql-thread)/;
const EVALUATOR = /statements\/evaluate\//;

test.each([
  ['src/policy/index.ts'],
  ['src/cli/hedgerow.ts'],
  ['extension/popup.ts'],
  ['extension/dashboard.ts'],
  // The background is built as one file, with all that it could ever load.
  ['extension/background.ts', [STATIC, DYNAMIC]],
])('%s loads neither the evaluator nor the SPARQL engine', (entry, forms) => {
  const loaded = loadedBy(entry, forms);
  expect(loaded.length).toBeGreaterThan(5);
  expect(loaded.filter((name) => ENGINE.test(name) || EVALUATOR.test(name))).toEqual([]);
});

test('the evaluator loads the engine only when it needs it', () => {
  const engineIn = (forms) =>
    loadedBy('src/profile/statements/index.ts', forms).filter((name) => ENGINE.test(name));
  expect(engineIn([STATIC])).toEqual([]);
  expect(engineIn([STATIC, DYNAMIC])).toContain('#sparql-thread');
});
