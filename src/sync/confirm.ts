/** Records a guided step: as read back where the site shows the value, else on the user's word. */
import { sameValue } from '../plan/site-state.ts';
import type { Value } from '../plan/site-state.ts';
import type { Session } from '../sites/site.ts';
import { SiteError } from '../sites/site-error.ts';
import type { Connection, JournalEntry } from '../store/records.ts';
import { rulesBehind } from './apply.ts';
import type { Answer } from './commands.ts';
import type { Desk } from './desk.ts';
import { newId } from './ids.ts';
import { openEntries } from './journal.ts';
import { isSiteError } from './problems.ts';
import { readAs } from './sessions.ts';

export async function confirmStep(
  desk: Desk,
  connection: Connection,
  { key, value }: { key: string; value: Value },
  open: () => Promise<Session>,
): Promise<Answer<'confirm'>> {
  const plan = await desk.plan(connection);
  const setting = plan.settings.find((each) => each.key === key);
  const change = plan.changes.find((each) => each.key === key);
  const target = setting ? { setting: setting.setting.id, item: setting.item?.id } : change?.target;
  if (!target) throw new SiteError('conflict', 'This step is no longer in the plan.');

  let shown: Value | undefined;
  if (connection.assisted || !desk.siteById(connection.site).restricted) {
    try {
      const session = await open();
      shown = (await readAs(session, session.read([target])))[key];
    } catch (error) {
      // The step was then done for somebody else's account.
      if (!isSiteError(error) || error.kind === 'account_switched') throw error;
    }
  }
  // A page may show which option is picked, and not who is on its list.
  if (shown?.option === value.option && value.members && !shown.members) shown = undefined;

  const outcome = !shown ? 'confirmed' : sameValue(shown, value) ? 'applied' : 'not_applied';
  const entry: JournalEntry = {
    id: newId(),
    job: newId(),
    connection: connection.id,
    at: Date.now(),
    why: 'guided',
    rules: rulesBehind([setting], await desk.policy()),
    target,
    label: change?.action?.person.name ?? setting?.item?.label,
    before: change?.before ?? setting?.reading?.value,
    after: value,
    outcome,
    irreversible: !!change?.irreversible,
  };
  await openEntries(desk.store, connection.id, [entry], ({ state }) => {
    state.readings[key] = { value: shown ?? value, at: entry.at, by: shown ? 'site' : 'user' };
    if (outcome === 'not_applied') return;
    delete state.drift[key];
    state.named = [...new Set([...state.named, ...(value.members ?? [])])];
  });
  return { outcome };
}
