/**
 * Two weeks in the life of a made-up user. The real planner plays them through, so the history,
 * the trend and today's exposure agree with each other and with whatever settings the sites have.
 */
import { buildDirectory } from '../../people/build-directory.ts';
import type { PeopleRecords } from '../../people/directory.ts';
import { tally } from '../../plan/exposure.ts';
import type { Change, SitePlan } from '../../plan/plan.ts';
import type { Setting } from '../../plan/setting.ts';
import { emptyState, targetKey } from '../../plan/site-state.ts';
import { compile } from '../../policy/index.ts';
import { CARD_SITE } from '../../profile/card/things.ts';
import { siteById } from '../../sites/index.ts';
import type { Connection, JournalEntry, TrendPoint } from '../../store/records.ts';
import { newId } from '../../sync/ids.ts';
import { planConnection } from '../../sync/planning.ts';
import { localDay } from '../../sync/summary.ts';
import { starterText } from '../welcome/starters.ts';
import ACCOUNTS from './accounts.json' with { type: 'json' };
import { SAMPLE_FILE } from './card.ts';
import { samplePeople } from './people.ts';

const DAY = 86_400_000;
const DAYS = 14;
const LAST_READ_AGO = 20 * 60_000;

export interface Story extends PeopleRecords {
  policy: string;
  connections: Connection[];
  journal: JournalEntry[];
  trend: TrendPoint[];
}

type Say = (key: string) => string;

function policyText(say: Say): string {
  return [
    starterText('friends', say),
    `# ${say('sample_rules_comment')}`,
    `allow phone or address to group:${say('sample_family')}`,
    `allow email to group:${say('sample_family')} or group:${say('sample_colleagues')}`,
    `allow file:${SAMPLE_FILE} and on:${CARD_SITE} to group:${say('sample_family')}`,
    `preview file:${SAMPLE_FILE} and on:${CARD_SITE} to group:${say('sample_colleagues')}`,
    '',
  ].join('\n');
}

function widestOption({ options }: Setting): string {
  const admitting = (who: string) => options.find(({ admits }) => admits === who);
  return (admitting('everyone') ?? admitting('here:signed_in') ?? options[0]!).id;
}

function connect({ site: id, handle, origin }: (typeof ACCOUNTS)[number], at: number): Connection {
  const site = siteById(id);
  const state = emptyState();
  for (const setting of site.settings) {
    // Hedgerow cannot read what only the guide reaches, so that stays unknown.
    if (setting.perItem || setting.mode === 'guided') continue;
    state.readings[setting.id] = { value: { option: widestOption(setting) }, at, by: 'site' };
  }
  return {
    id: `${id}:sample`,
    site: id,
    origin: origin ?? site.origin!,
    account: { id: 'sample', handle: handle.replace('NAME', 'alex'), name: 'Alex Sample' },
    addedAt: at,
    isNew: false,
    assisted: !!site.restricted,
    state,
    unwritable: [],
    absent: [],
  };
}

function post({ site, state }: Connection, label: string, at: number): void {
  const settings = siteById(site).settings.filter(({ perItem }) => perItem);
  if (settings.length === 0) return;
  const item = `post-${state.items.length}`;
  state.items.push({ id: item, facts: ['post'], label });
  for (const setting of settings) {
    const value = { option: widestOption(setting) };
    state.readings[targetKey({ setting: setting.id, item })] = { value, at, by: 'site' };
  }
}

function isRoutine({ ticked, mode, consent, action }: Change): boolean {
  return ticked && mode !== 'guided' && !consent && !action;
}

/** Makes a plan's routine changes in the connection's state, and gives their journal entries. */
function sync(
  { id: connection, state }: Connection,
  plan: SitePlan,
  { policy, why, at }: Pick<JournalEntry, 'why' | 'at'> & { policy: string },
): JournalEntry[] {
  const job = newId();
  const lines = policy.split('\n');
  return plan.changes.filter(isRoutine).map(({ key, target, before, after, irreversible }) => {
    const entry = plan.settings.find((each) => each.key === key)!;
    state.readings[key] = { value: after, at, by: 'site' };
    return {
      id: newId(),
      job,
      connection,
      at,
      why,
      rules: entry.lines.map((line) => lines[line - 1]!),
      target,
      label: entry.item?.label,
      before,
      after,
      outcome: 'applied',
      irreversible,
    };
  });
}

/** Somebody opens one setting up again on the site. */
function drift({ id, state }: Connection, journal: JournalEntry[], at: number): void {
  const { target, before, after } = journal.find((entry) => entry.connection === id)!;
  state.drift[targetKey(target)] = after;
  state.readings[targetKey(target)] = { value: before!, at, by: 'site' };
}

export function sampleStory(say: Say, now = Date.now()): Story {
  const lastRead = now - LAST_READ_AGO;
  const start = lastRead - DAYS * DAY;
  const accounts = ACCOUNTS.map((account, place) => ({
    ...account,
    connection: connect(account, start + place),
  }));
  const connections = accounts.map(({ connection }) => connection);
  const groups = { family: say('sample_family'), colleagues: say('sample_colleagues') };
  const people = samplePeople(accounts, groups, lastRead);
  const policy = policyText(say);
  const [rules, directory] = [compile(policy), buildDirectory(people)];
  const journal: JournalEntry[] = [];
  const trend: TrendPoint[] = [];

  for (let daysAgo = DAYS; daysAgo >= 0; daysAgo--) {
    const at = lastRead - daysAgo * DAY;
    const plan = (connection: Connection) =>
      planConnection(connection, rules, directory, new Date(at));
    for (const { connection, syncedDaysAgo, drifts } of accounts) {
      if (daysAgo >= DAYS - 1) post(connection, say(`sample_post_${DAYS - daysAgo}`), at);
      if (daysAgo === syncedDaysAgo) {
        journal.push(...sync(connection, plan(connection), { policy, why: 'user', at }));
      }
      if (drifts && daysAgo === 1) {
        post(connection, say('sample_post_2'), at);
        journal.push(...sync(connection, plan(connection), { policy, why: 'visit', at }));
      }
      if (drifts && daysAgo === 0) drift(connection, journal, at);
    }
    const tallies = Object.fromEntries(connections.map((each) => [each.id, tally(plan(each))]));
    trend.push({ day: localDay(new Date(at)), at, tallies });
  }
  for (const connection of connections) {
    connection.readAt = lastRead;
    for (const reading of Object.values(connection.state.readings)) reading.at = lastRead;
  }
  return { ...people, policy, connections, journal, trend };
}
