import { expect, test } from 'vitest';
import { FAULTS } from './faults.ts';
import { runWithFault } from './run.ts';

// Seeds go round the faults in turn. `npm run faults` does the full run.
const names = Object.keys(FAULTS);

test.each(names)('the promises hold through: %s', async (fault) => {
  for (const round of [0, 1, 2]) {
    const seed = round * names.length + names.indexOf(fault);
    expect(await runWithFault(seed)).toMatchObject({ fault, violations: [] });
  }
});
