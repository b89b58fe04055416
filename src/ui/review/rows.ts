/** A plan's changes as the review shows them, and which of them the user has agreed to. */
import { cached } from '../../plan/cached.ts';
import type { Change, SitePlan } from '../../plan/plan.ts';
import { isFromProfile, valueKey, type Value } from '../../plan/site-state.ts';

type Section = 'suggested' | 'guided' | 'people' | 'optional';

/** One change, or like changes to many posts or people. */
export interface Row {
  id: string;
  changes: [Change, ...Change[]];
}

/** The user's own ticks, by `changeId` and `consentId`. */
export type Ticks = ReadonlyMap<string, boolean>;

/** Equal things get one number, so that a long list is not spelt out again for every post. */
function numbering<T extends object>(keyOf: (thing: T) => string): (thing?: T) => number {
  const byKey = new Map<string, number>();
  const byThing = new WeakMap<T, number>();
  return (thing) => {
    if (!thing) return -1;
    if (!byThing.has(thing))
      byThing.set(
        thing,
        cached(byKey, keyOf(thing), () => byKey.size),
      );
    return byThing.get(thing)!;
  };
}

const valueNumber = numbering<Value>(valueKey);
const consentNumber = numbering<NonNullable<Change['consent']>>((consent) =>
  JSON.stringify([consent.public, consent.contacts.toSorted()]),
);

/** A tick holds for exactly what was shown. If the plan moves on, it does not carry over. */
export function changeId(plan: SitePlan, { key, before, after }: Change): string {
  return JSON.stringify([plan.connection, key, valueNumber(before), valueNumber(after)]);
}

export function consentId(plan: SitePlan, { consent }: Change): string {
  return JSON.stringify([plan.connection, consentNumber(consent)]);
}

function sectionOf({ action, mode, ticked, direction, after }: Change): Section {
  if (action) return 'people';
  // To publish the profile is what such a site is turned on for, so that offer is not folded away.
  if (direction === 'widen' && !ticked && !after.edition) return 'optional';
  return mode === 'guided' ? 'guided' : 'suggested';
}

export function sectionsOf(plan: SitePlan): Partial<Record<Section, Row[]>> {
  const rows = new Map<string, Row>();
  const fromProfile = new Set(
    plan.settings.filter(({ item }) => isFromProfile(item)).map(({ key }) => key),
  );
  for (const change of plan.changes) {
    const { target, before, after, action, mode, direction, ticked, irreversible } = change;
    const alike = action
      ? [action.kind, mode]
      : [
          fromProfile.has(change.key) ? change.key : target.setting,
          valueNumber(before),
          valueNumber(after),
          mode,
          direction,
          ticked,
          irreversible,
          consentId(plan, change),
        ];
    const id = JSON.stringify(alike);
    const row = rows.get(id);
    if (row) row.changes.push(change);
    else rows.set(id, { id, changes: [change] });
  }
  const sections: Partial<Record<Section, Row[]>> = {};
  for (const row of rows.values()) (sections[sectionOf(row.changes[0])] ??= []).push(row);
  return sections;
}

/** What cannot be undone waits for a tick of its own, as its warning may be out of sight. */
export function isTicked(plan: SitePlan, change: Change, ticks: Ticks): boolean {
  return ticks.get(changeId(plan, change)) ?? (change.ticked && !change.irreversible);
}

/** What a click on Apply would write: ticked, consented to, and with all that it requires. */
export function chosenChanges(plan: SitePlan, ticks: Ticks): Change[] {
  let chosen = plan.changes.filter(
    (change) =>
      change.mode !== 'guided' &&
      isTicked(plan, change, ticks) &&
      (!change.consent || ticks.get(consentId(plan, change))),
  );
  for (;;) {
    const keys = new Set(chosen.map(({ key }) => key));
    const ready = chosen.filter(({ requires }) => requires.every((key) => keys.has(key)));
    if (ready.length === chosen.length) return chosen;
    chosen = ready;
  }
}
