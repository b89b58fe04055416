import { expect, test } from 'vitest';
import { buildDirectory } from '../../src/people/build-directory.ts';
import { findCohorts } from '../../src/plan/cohorts.ts';
import { Relations } from '../../src/plan/relations.ts';
import { emptyState } from '../../src/plan/site-state.ts';
import { compile } from '../../src/policy/index.ts';
import { sampleSite as site } from './sample-site.ts';

const follower = (id, more) => ({
  source: 'mine',
  site: site.id,
  id,
  name: id,
  facts: [`${site.id}:follower`],
  ...more,
});

test('people share a cohort only if nothing that counts tells them apart', () => {
  const alike = ['plain', 'twin', 'listed', 'named', 'blocked', 'removed', 'trusted', 'kin'];
  const directory = buildDirectory({
    sources: [],
    contacts: [
      ...alike.map((id) => follower(id)),
      follower('colleague', { attributes: ['employer:Sample'] }),
      follower('seen by another login', { source: 'other' }),
    ],
    notes: [
      { account: `${site.id}:trusted`, groups: [], trust: 1 },
      { account: `${site.id}:kin`, groups: ['family'] },
    ],
    decisions: [],
  });
  const written = (option) => ({ value: { option }, at: 1, by: 'site' });
  const readings = { 'block/blocked': written('yes'), 'follower/removed': written('no') };
  const input = {
    site,
    directory,
    connection: 'mine',
    policy: compile('allow post to trust >= 1 or group:family or employer:Sample'),
    state: { ...emptyState(), named: ['named'], readings },
  };
  const cohorts = findCohorts(input, new Relations(site), [new Set(['listed'])]);
  const shared = cohorts
    .filter(({ size }) => size > 1)
    .map(({ members }) => members.map(({ account }) => account.id).toSorted());
  // Neither of the last two has a tie to this account any more.
  expect(shared.toSorted()).toEqual([
    ['plain', 'twin'],
    ['removed', 'seen by another login'],
  ]);
  expect(cohorts).toHaveLength(8);
});
