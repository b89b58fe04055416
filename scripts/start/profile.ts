import type { Dashboard } from '../../test/sandbox/browser/dashboard.ts';
import { SAMPLE_PEOPLE, SAMPLE_USER } from '../../test/sandbox/sample-people.ts';
import type { Solid } from '../../test/sandbox/solid/index.ts';

/** Gives the pod something to publish, and somebody to publish it to. */
export async function fillInProfile(dashboard: Dashboard, server: Solid): Promise<void> {
  console.log('Filling in a profile, and adding Bob Sample by his WebID on a second server…');
  await dashboard.fillInField('name', { name: SAMPLE_PEOPLE[SAMPLE_USER].name });
  await dashboard.fillInField('phone', { number: '+1-202-555-0143' });
  await dashboard.addWebId((await server.person('bob')).webId);
}
