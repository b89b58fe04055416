/** Speed and accuracy of linking on generated data. Fails if a target is missed. */
import { cpus } from 'node:os';
import { buildDirectory } from '../../src/people/build-directory.ts';
import { accountKey } from '../../src/people/contact.ts';
import type { Directory } from '../../src/people/directory.ts';
import { groupBy } from '../../src/people/multimap.ts';
import { planBulkAccept } from '../../src/people/suggestions/accept.ts';
import { suggestLinks } from '../../src/people/suggestions/suggest.ts';
import type { Suggestion } from '../../src/people/suggestions/suggest.ts';
import { generate } from './linking-data.ts';
import type { Generated } from './linking-data.ts';

const SIZES = [10_000, 20_000, 40_000, 80_000];
const TARGET = { size: 20_000, milliseconds: 2000, growth: 1.35 };
const RUNS = 5;
const SEED = 1;

function median(values: number[]): number {
  return Math.round(values.toSorted((a, b) => a - b)[values.length >> 1]!);
}

/** CPU time counts the garbage collector's threads too, and is not inflated by a busy machine. */
function time(work: () => unknown): { wall: number; cpu: number } {
  const runs = Array.from({ length: RUNS }, () => {
    const [started, used] = [performance.now(), process.cpuUsage()];
    work();
    const { user, system } = process.cpuUsage(used);
    return { wall: performance.now() - started, cpu: (user + system) / 1000 };
  });
  return { wall: median(runs.map(({ wall }) => wall)), cpu: median(runs.map(({ cpu }) => cpu)) };
}

function percent(part: number, whole: number): string {
  return `${((100 * part) / whole).toFixed(1)}%`;
}

/** Precision and recall over pairs of accounts, with the suggestions added to the proven links. */
function score({ owners }: Generated, directory: Directory, suggestions: Suggestion[]) {
  const ownersOf = (key: string): number[] =>
    directory.personOf(key)!.contacts.map((contact) => owners.get(accountKey(contact))!);
  const proven = directory.people.flatMap(({ id }) =>
    ownersOf(id).flatMap((one, index, all) => all.slice(index + 1).map((other) => [one, other])),
  );
  const suggested = suggestions.flatMap(({ a, b }) =>
    ownersOf(a).flatMap((one) => ownersOf(b).map((other) => [one, other])),
  );
  const pairs = [...proven, ...suggested];
  const right = pairs.filter(([one, other]) => one === other).length;
  const truePairs = [...groupBy(owners.values(), (owner) => owner).values()]
    .map(({ length }) => (length * (length - 1)) / 2)
    .reduce((sum, count) => sum + count);
  const impostors = new Set(pairs.flat().filter((owner) => owner! < 0)).size;
  return {
    pairs: pairs.length,
    precision: percent(right, pairs.length),
    recall: percent(right, truePairs),
    impostors,
  };
}

function accuracy(data: Generated): Record<string, ReturnType<typeof score>> {
  const directory = buildDirectory(data.records);
  const all = suggestLinks(data.records);
  const inBulk = (chosen: Suggestion[]): Suggestion[] =>
    planBulkAccept(chosen, directory, []).accepted;
  const strong = all.filter(({ strength }) => strength === 'strong');
  return {
    'automatic links': score(data, directory, []),
    '+ bulk, hard to copy': score(data, directory, inBulk(strong)),
    '+ bulk, all unflagged': score(data, directory, inBulk(all)),
    '+ every suggestion': score(data, directory, all),
  };
}

console.log(`Generated data, seed ${SEED}. Node ${process.version} on ${cpus()[0]?.model}.`);
const data = generate(TARGET.size, SEED);
const impostors = [...data.owners.values()].filter((owner) => owner < 0).length;
console.log(`\nAccuracy on ${data.owners.size} accounts, ${impostors} of them impostors:`);
console.table(accuracy(data));

const timings = SIZES.map((accounts) => {
  const { records } = generate(accounts, SEED);
  const { wall, cpu } = time(() => [buildDirectory(records), suggestLinks(records)]);
  return { accounts, wall, cpu, 'cpu, links only': time(() => buildDirectory(records)).cpu };
});
console.log(`Linking and suggesting, in milliseconds (median of ${RUNS}):`);
console.table(timings);

const [first, last] = [timings[0]!, timings.at(-1)!];
const growth = Math.log(last.cpu / first.cpu) / Math.log(last.accounts / first.accounts);
console.log(`CPU time grows as accounts to the power of ${growth.toFixed(2)}.`);
const { cpu } = timings.find(({ accounts }) => accounts === TARGET.size)!;
if (cpu > TARGET.milliseconds || growth > TARGET.growth) {
  console.error(
    `Missed: the targets are ${TARGET.milliseconds} ms and a power of ${TARGET.growth}.`,
  );
  process.exitCode = 1;
}
