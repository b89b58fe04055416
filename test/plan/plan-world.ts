import { buildDirectory } from '../../src/people/build-directory.ts';
import { planSite } from '../../src/plan/planner.ts';
import { emptyState } from '../../src/plan/site-state.ts';
import { compile } from '../../src/policy/index.ts';
import { contactOf, coverageOf, notesOf } from './worlds.ts';

/** Plans a world as if it had just been read. `file` holds the contacts of an imported file. */
export function planWorld(
  world,
  { extent = 'whole', file = [], links = [], state, ...input } = {},
) {
  const source = { label: 'Sample', readAt: 1 };
  const sources = [
    { ...source, id: 'demo:me', kind: 'site', origin: 'demo', coverage: coverageOf(extent) },
    {
      ...source,
      id: 'file',
      kind: 'file',
      origin: 'work',
      coverage: { 'work:colleague': 'whole' },
    },
  ];
  const contacts = [
    ...world.accounts.map((each) => ({ ...contactOf(each), source: 'demo:me' })),
    ...file.map((each) => ({
      site: 'work',
      name: each.id,
      facts: ['work:colleague'],
      source: 'file',
      ...each,
    })),
  ];
  const decisions = links.map(([a, b]) => ({ a, b, same: true, at: 1 }));
  const readings = Object.fromEntries(
    Object.entries(world.values).map(([key, value]) => [key, { value, at: 1, by: 'site' }]),
  );
  return planSite({
    policy: compile(world.policy),
    directory: buildDirectory({ sources, contacts, notes: notesOf(world.accounts), decisions }),
    site: world.site,
    connection: 'demo:me',
    state: { ...emptyState(), readings, items: world.items, ...state },
    at: new Date(2026, 0, 1, 12),
    ...input,
  });
}
