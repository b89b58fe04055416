// Measures everything in one run, or the parts that are named, and prints Markdown for
// docs/performance.md. With `--write` it puts it there. Exits with 1 if a target is missed.
import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, loadavg, totalmem, type } from 'node:os';
import { parseArgs } from 'node:util';
import { format } from 'prettier';
import { targetsTable, type Part, type Result } from './bench/report.ts';
import { fromRoot } from './build/files.ts';

const PARTS: Record<string, () => Promise<Part>> = {
  engine: async () => (await import('./bench/engine.ts')).engine,
  screens: async () => (await import('./bench/browser/index.ts')).screens,
  visits: async () => (await import('./bench/browser/index.ts')).visits,
  rules: async () => (await import('./bench/rules.ts')).rules,
  linking: async () => (await import('./bench/linking.ts')).linking,
};

const PAGE = fromRoot('docs/performance.md');
const RESULTS = /(?<=^## Results\n\n).*?(?=\n## )/ms;

const { values, positionals } = parseArgs({
  options: { write: { type: 'boolean' } },
  allowPositionals: true,
});
if (
  positionals.some((name) => !Object.hasOwn(PARTS, name)) ||
  (values.write && positionals.length > 0)
) {
  console.error(
    `Name some of ${Object.keys(PARTS).join(', ')}, or use --write, which runs them all.`,
  );
  process.exit(1);
}

const machine =
  `${availableParallelism()} cores of ${cpus()[0]?.model.trim()}, ${Math.round(totalmem() / 2 ** 30)} GB, ` +
  `${type()}, Node ${process.versions.node}. Load average at the start: ${loadavg()[0]!.toFixed(1)}.`;
const results: Result[] = [];
for (const name of positionals.length > 0 ? positionals : Object.keys(PARTS)) {
  console.error(`Measuring: ${name}…`);
  results.push(await (await PARTS[name]!())());
}

const rows = results.flatMap((result) => result.rows);
const sections = [machine, targetsTable(rows), ...results.flatMap(({ details }) => details ?? [])];
const report = await format(sections.join('\n\n'), { parser: 'markdown' });
console.log(`\n${report}`);
if (values.write)
  writeFileSync(
    PAGE,
    readFileSync(PAGE, 'utf8').replace(RESULTS, () => report),
  );
if (rows.some(({ holds }) => holds === false)) process.exitCode = 1;
