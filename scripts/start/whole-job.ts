import { isDeepStrictEqual } from 'node:util';
import { VERDICTS } from '../../src/plan/exposure.ts';
import { siteById } from '../../src/sites/index.ts';
import type { Connection, JournalEntry } from '../../src/store/records.ts';
import { Dashboard } from '../../test/sandbox/browser/dashboard.ts';
import type { Driver } from '../../test/sandbox/browser/driver.ts';
import { SAMPLE_PEOPLE, type SampleName } from '../../test/sandbox/sample-people.ts';
import { Solid } from '../../test/sandbox/solid/index.ts';
import type { StandIn } from '../../test/sandbox/stand-in.ts';
import { fillInProfile } from './profile.ts';
import { QUESTIONS } from './questions.ts';

/** Assisted sites are worked page by page, at a person's pace. */
const APPLYING_MS = 10 * 60_000;

/** One site at one moment: what the extension says of it, and what its server holds. */
interface Snapshot {
  exposure: Record<string, string>;
  stored: Map<string, unknown>;
}

/** Applies one policy to every site through the extension's pages. Says whether all went right. */
export async function doWholeJob(
  driver: Driver,
  servers: Map<string, StandIn>,
  policy: string,
): Promise<boolean> {
  const dashboard = await Dashboard.open(driver);
  for (const [id, server] of servers) {
    console.log(`Turning on ${siteById(id).name}…`);
    await dashboard.turnOn(id, server);
    if (server instanceof Solid) await fillInProfile(dashboard, server);
  }
  console.log(`\nSaving this policy:\n\n${policy.replace(/^(?=.)/gm, '    ')}`);
  await dashboard.review(policy);
  const before = new Map<string, Snapshot>();
  for (const [id, server] of servers) before.set(id, await snapshot(dashboard, id, server));

  console.log('Applying it to every site with one click…');
  await dashboard.goTo('review');
  // It cannot be undone, so it waits for a tick of its own.
  await dashboard.click('review-github', 'change-email_visibility', 'tick');
  for (const id of servers.keys()) if (siteById(id).profileItems) await dashboard.tickAll(id);
  await dashboard.apply();
  await dashboard.idle(APPLYING_MS);

  const checks: boolean[] = [];
  for (const [id, server] of servers) {
    const { name, evidence } = siteById(id);
    const [earlier, now] = [before.get(id)!, await snapshot(dashboard, id, server)];
    console.log(`\n${name} (${evidence === 'real_server' ? 'the real server' : 'a stand-in'})`);
    console.log(`  before  ${describe(earlier)}\n  after   ${describe(now)}`);
    checks.push(...(await checkWrites(driver, id, earlier, now)), ...(await ask(id, server)));
  }
  const failed = checks.filter((passed) => !passed).length;
  console.log(`\n${checks.length} checks, ${failed} failed`);
  return failed === 0;
}

async function snapshot(dashboard: Dashboard, id: string, server: StandIn): Promise<Snapshot> {
  const stored = new Map<string, unknown>();
  for (const setting of siteById(id).settings) {
    if (setting.mode !== 'automatic' && setting.mode !== 'assisted') continue;
    stored.set(setting.id, structuredClone(await server.stored(setting.id)));
  }
  return { exposure: await dashboard.exposure(id), stored };
}

function describe({ exposure }: Snapshot): string {
  const things = (verdict: string) =>
    Object.keys(exposure).filter((thing) => exposure[thing] === verdict);
  const counts = VERDICTS.map(
    (verdict) => `${things(verdict).length} ${verdict.replace('_', ' ')}`,
  );
  return `${counts.join(', ')}\n          exposed: ${things('exposed').join(', ') || 'nothing'}`;
}

/** The journal is held against the server's own data, so the extension is not its own witness. */
async function checkWrites(
  driver: Driver,
  id: string,
  before: Snapshot,
  after: Snapshot,
): Promise<boolean[]> {
  const connection = (await driver.readStore<Connection>('connections')).find(
    ({ site }) => site === id,
  );
  const entries = (await driver.readStore<JournalEntry>('journal')).filter(
    (entry) => entry.connection === connection?.id,
  );
  const applied = entries.filter(({ outcome }) => outcome === 'applied');
  const settings = [...new Set(applied.map(({ target }) => target.setting))];
  const changed = settings.filter(
    (setting) => !isDeepStrictEqual(before.stored.get(setting), after.stored.get(setting)),
  );
  const { problem } = connection ?? {};
  return [
    report(
      !problem && applied.length > 0 && applied.length === entries.length,
      `${applied.length} of ${entries.length} writes read back${problem ? ` (${problem.kind}: ${problem.detail})` : ''}`,
    ),
    report(
      changed.length === settings.length,
      `changed on the server: ${changed.join(', ') || 'nothing'}`,
    ),
  ];
}

async function ask(id: string, server: StandIn): Promise<boolean[]> {
  const checks: boolean[] = [];
  for (const { thing, expected } of QUESTIONS.filter(({ site }) => site === id)) {
    for (const [person, shouldAllow] of Object.entries(expected) as [SampleName, boolean][]) {
      const allows = await server.allows?.(person, thing);
      const answer = `${thing}: the server ${allows ? 'allows' : 'refuses'} ${SAMPLE_PEOPLE[person].name}`;
      checks.push(report(allows === shouldAllow, answer));
    }
  }
  return checks;
}

function report(passed: boolean, text: string): boolean {
  console.log(`  ${passed ? 'ok    ' : 'FAILED'}  ${text}`);
  return passed;
}
