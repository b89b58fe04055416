// `npm run faults [-- RUNS [FIRST_SEED]]`
import { runWithFault } from './run.ts';

const [runs = 1100, first = 0] = process.argv.slice(2).map(Number);
const struck = new Map();
let violations = 0;
for (let seed = first; seed < first + runs; seed++) {
  const result = await runWithFault(seed);
  struck.set(result.fault, [...(struck.get(result.fault) ?? []), result.step]);
  for (const each of result.violations)
    console.log(`seed ${seed}, ${result.fault} at ${result.step}: ${each}`);
  violations += result.violations.length;
}
for (const [fault, steps] of struck) {
  console.log(`${fault}: ${steps.length} runs, at ${[...new Set(steps)].toSorted().join(', ')}`);
}
console.log(`${runs} runs, ${violations} violations`);
process.exitCode = violations === 0 && runs > 0 ? 0 : 1;
