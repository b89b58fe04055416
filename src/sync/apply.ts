/**
 * The writing half of a sync. It plans again before every batch and keeps no list of steps, so a
 * job that was cut off simply starts over, and a policy edited midway takes hold at once.
 */
import { optionOf } from '../plan/audience.ts';
import type { Change, SettingPlan, SitePlan } from '../plan/plan.ts';
import { sameValue } from '../plan/site-state.ts';
import type { SiteState, Target } from '../plan/site-state.ts';
import type { Policy } from '../policy/index.ts';
import type { Approval } from '../store/records.ts';
import type { Run } from './run.ts';
import { readAfresh, write } from './write.ts';
import type { Intent } from './write.ts';

/** With approvals, makes exactly those changes. With none, those that need no click. */
export async function applyChanges(run: Run): Promise<void> {
  const approvals = new Map(run.job.approvals.map((approval) => [approval.key, approval]));
  const unattended = approvals.size === 0;
  // Each is tried once in a run, so that nothing is ever fought over.
  const tried = new Set<string>();

  async function planAgain(): Promise<{ plan: SitePlan; wanted: Change[] }> {
    const plan = await run.desk.plan(await run.connection(), { unattended });
    const wanted = plan.changes.filter(
      (change) =>
        change.mode !== 'guided' &&
        !tried.has(change.key) &&
        (unattended ? isWorthDoingUnasked(change) : isApproved(change, approvals.get(change.key))),
    );
    return { plan, wanted };
  }

  while (!unattended || (await run.store.get('preferences')).keepInStep) {
    const { plan, wanted } = await planAgain();
    const batch = nextBatch(wanted, run.site.batchSize ?? 1);
    if (batch.length === 0) return;
    await run.report({ phase: 'writing', done: tried.size, total: tried.size + wanted.length });
    const values = await readAfresh(run, withDependencies(batch, plan));

    // What has just been read may have changed the plan.
    const keys = new Set(batch.map(({ key }) => key));
    const fresh = await planAgain();
    const changes = fresh.wanted.filter(
      ({ key, before, requires }) =>
        keys.has(key) && requires.length === 0 && key in values && sameValue(before, values[key]),
    );
    for (const key of keys) tried.add(key);
    if (changes.length === 0) continue;

    const policy = await run.desk.policy();
    const settings = new Map(fresh.plan.settings.map((setting) => [setting.key, setting]));
    const intents = changes.map((change) => ({
      ...describe(change, settings, policy),
      why: run.job.trigger,
      before: values[change.key]!,
    }));
    await write(run, intents, ({ state }) => {
      for (const change of changes) {
        noteAgreement(state, change, settings.get(change.key), unattended);
        // Until it is read back, the old and narrower value must not pass for the present one.
        if (change.direction !== 'narrow') delete state.readings[change.key];
      }
    });
  }
}

/** An unattended plan holds only what promise 2 allows. Narrowing that closes no leak is left out. */
export function isWorthDoingUnasked({ ticked, direction }: Change): boolean {
  return ticked || direction !== 'narrow';
}

function isApproved(change: Change, approval: Approval | undefined): boolean {
  if (!approval || !sameValue(change.after, approval.after)) return false;
  if (change.consent && !approval.consent) return false;
  // A yes to setting an unread value is no yes to opening it up.
  return approval.before ? sameValue(change.before, approval.before) : change.direction !== 'widen';
}

/** The first changes that wait for no other. Widening never shares a call with narrowing. */
function nextBatch(wanted: Change[], size: number): Change[] {
  const ready = wanted.filter(({ requires }) => requires.length === 0);
  const closing = ready.filter(({ direction }) => direction !== 'widen');
  return (closing.length > 0 ? closing : ready).slice(0, size);
}

/** The targets, with the locks that they lean on and the settings that lean on them. */
function withDependencies(batch: Change[], { settings }: SitePlan): Target[] {
  const keys = new Set(batch.map(({ key }) => key));
  const locksOf = ({ setting }: SettingPlan): string[] =>
    setting.options.flatMap(({ needs }) => needs?.setting ?? []);
  const locks = new Set(settings.filter(({ key }) => keys.has(key)).flatMap(locksOf));
  const opening = new Set(
    batch.filter(({ direction }) => direction !== 'narrow').map(({ key }) => key),
  );
  const related = settings.filter(
    (plan) =>
      !keys.has(plan.key) &&
      !plan.item &&
      plan.reading?.by === 'site' &&
      plan.setting.mode !== 'fixed' &&
      plan.setting.mode !== 'guided' &&
      (locks.has(plan.key) || locksOf(plan).some((lock) => opening.has(lock))),
  );
  return [...batch.map(({ target }) => target), ...related.map(({ key }) => ({ setting: key }))];
}

export function rulesBehind(settings: (SettingPlan | undefined)[], policy: Policy): string[] {
  const text = String(policy).split(/\r\n|\r|\n/);
  const lines = new Set(settings.flatMap((setting) => setting?.lines ?? []));
  return [...lines].map((line) => text[line - 1]?.trim() ?? '');
}

function describe(
  change: Change,
  settings: Map<string, SettingPlan>,
  policy: Policy,
): Omit<Intent, 'why' | 'before'> {
  const { key, target, before, after, action } = change;
  const own = settings.get(key);
  const option = own && optionOf(own.setting, after);
  const goingBack = own && optionOf(own.setting, before);
  return {
    target,
    after,
    label: action?.person.name ?? own?.item?.label,
    rules: rulesBehind(
      (action?.helps ?? [key]).map((each) => settings.get(each)),
      policy,
    ),
    irreversible: change.irreversible || !!goingBack?.irreversible || !!option?.list?.public,
  };
}

/** Notes how far the setting may later be opened again with no click. */
function noteAgreement(
  state: SiteState,
  { key, before, after, direction }: Change,
  plan: SettingPlan | undefined,
  unattended: boolean,
): void {
  if (!plan) return;
  if (after.members) {
    state.useLists ??= true;
    state.named = [...new Set([...state.named, ...after.members])];
  }
  const { basis, caveats } = plan;
  const earlier = state.standing[key]?.basis === basis ? state.standing[key] : undefined;
  // What a time rule closes, it may open again, as far as the user had it open.
  const closed = caveats.includes('timed') && direction !== 'widen' ? before : undefined;
  const agreed = [...(unattended ? [] : [after]), ...(closed ? [closed] : [])];
  const options = [
    ...new Set([...(earlier?.options ?? []), ...agreed.map(({ option }) => option)]),
  ];
  if (options.length === 0) delete state.standing[key];
  else state.standing[key] = { basis, options, original: earlier?.original ?? closed };
}
