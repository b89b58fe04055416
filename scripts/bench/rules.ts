/** How long the Rules screen computes after one edit, with 50,000 people. */
import { compile, indexPeople } from '../../src/policy/index.ts';
import { sites } from '../../src/sites/index.ts';
import { impactOf } from '../../src/ui/rules/model/impact.ts';
import { Outline } from '../../src/ui/rules/model/outline.ts';
import { reachOf } from '../../src/ui/rules/model/reach.ts';
import en from '../../src/ui/welcome/locales/en.json' with { type: 'json' };
import { starterText } from '../../src/ui/welcome/starters.ts';
import { cpuTime, median } from './measure.ts';
import { atMost, type Part } from './report.ts';

const PEOPLE = 50_000;
const EDITS = 21;
const TARGET_MS = 50;

export const rules: Part = () => {
  const connected = sites.slice(0, 5).map(({ id }) => id);
  const people = indexPeople(
    Array.from({ length: PEOPLE }, (_, n) => ({
      id: String(n),
      facts: [`${connected[n % 5]}:${n % 3 ? 'follower' : 'following'}`, `group:g${n % 50}`],
    })),
  );
  const saved = compile(starterText('friends', (key) => en[key as keyof typeof en]));

  function edit(n: number): void {
    const draft = compile(`${saved}allow picture and tag:holiday to group:g${n} or here:following`);
    draft.warnings({ people });
    reachOf(draft, new Outline(draft.lines), connected);
    const { effects } = impactOf(saved, draft, {
      people,
      connected,
      models: sites,
      at: new Date(),
    });
    if (effects.length === 0) throw new Error('The edit has no effect to show.');
  }

  const time = median(Array.from({ length: EDITS }, (_, n) => cpuTime(() => edit(n))));
  return {
    rows: [
      atMost('Computing one rule edit in Node, 50,000 people (CPU time)', time, TARGET_MS, 'ms'),
    ],
  };
};
