/** How long the Rules screen computes after one edit, with 50,000 people. Fails above the target. */
import { cpus } from 'node:os';
import { compile, indexPeople } from '../../src/policy/index.ts';
import { sites } from '../../src/sites/index.ts';
import { impactOf } from '../../src/ui/rules/model/impact.ts';
import { Outline } from '../../src/ui/rules/model/outline.ts';
import { reachOf } from '../../src/ui/rules/model/reach.ts';
import en from '../../src/ui/welcome/locales/en.json' with { type: 'json' };
import { starterText } from '../../src/ui/welcome/starters.ts';

const PEOPLE = 50_000;
const EDITS = 21;
const TARGET_MS = 100;

const connected = sites.slice(0, 5).map(({ id }) => id);
const people = indexPeople(
  Array.from({ length: PEOPLE }, (_, n) => ({
    id: String(n),
    facts: [`${connected[n % 5]}:${n % 3 ? 'follower' : 'following'}`, `group:g${n % 50}`],
  })),
);
const saved = compile(starterText('friends', (key) => en[key as keyof typeof en]));

/** CPU time, which a busy machine does not inflate. */
const times = Array.from({ length: EDITS }, (_, n) => {
  const started = process.cpuUsage();
  const draft = compile(`${saved}allow picture and tag:holiday to group:g${n} or here:following`);
  draft.warnings({ people });
  reachOf(draft, new Outline(draft.lines), connected);
  const { effects } = impactOf(saved, draft, { people, connected, models: sites, at: new Date() });
  if (effects.length === 0) throw new Error('The edit has no effect to show.');
  const { user, system } = process.cpuUsage(started);
  return Math.round((user + system) / 1000);
});

const median = times.toSorted((a, b) => a - b)[EDITS >> 1]!;
console.log(`${cpus()[0]?.model}, Node ${process.versions.node}`);
console.log(`First edit ${times[0]} ms, median ${median} ms (target ${TARGET_MS} ms)`);
if (median > TARGET_MS) process.exitCode = 1;
