/** Speed and accuracy of linking on generated data. */
import { buildDirectory } from '../../src/people/build-directory.ts';
import { accountKey } from '../../src/people/contact.ts';
import type { Directory } from '../../src/people/directory.ts';
import { groupBy } from '../../src/people/multimap.ts';
import { planBulkAccept } from '../../src/people/suggestions/accept.ts';
import { suggestLinks } from '../../src/people/suggestions/suggest.ts';
import type { Suggestion } from '../../src/people/suggestions/suggest.ts';
import { generate } from './linking-data.ts';
import type { Generated } from './linking-data.ts';
import { cpuTime, median } from './measure.ts';
import { atMost, figure, table, type Part } from './report.ts';

const SIZES = [20_000, 80_000] as const;
const TARGET = { milliseconds: 2000, growth: 1.35 };
const RUNS = 3;
const SEED = 1;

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
    Automatic: score(data, directory, []),
    'and accepted in bulk, as offered': score(data, directory, inBulk(strong)),
    'and accepted in bulk, with the box ticked': score(data, directory, inBulk(all)),
    'and every suggestion': score(data, directory, all),
  };
}

function timeFor({ records }: Generated): number {
  const work = () => [buildDirectory(records), suggestLinks(records)];
  return median(Array.from({ length: RUNS }, () => cpuTime(work)));
}

export const linking: Part = () => {
  const [few, many] = SIZES;
  const data = generate(few, SEED);
  const scores = Object.entries(accuracy(data));
  const time = timeFor(data);
  const growth = Math.log(timeFor(generate(many, SEED)) / time) / Math.log(many / few);
  return {
    rows: [
      atMost(
        `Linking and suggesting, ${figure(few)} accounts (CPU time)`,
        time,
        TARGET.milliseconds,
        'ms',
      ),
      atMost(`Its growth up to ${figure(many)} accounts, as a power`, growth, TARGET.growth),
    ],
    details: table(
      [`Links among ${figure(few)} accounts`, 'Precision', 'Recall', 'Impostors let in'],
      scores.map(([links, each]) => [links, each.precision, each.recall, String(each.impostors)]),
    ),
  };
};
