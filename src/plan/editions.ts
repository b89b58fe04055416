/** For a part of the user's profile, the site must also hold the right version, or none. */
import { optionOf } from './audience.ts';
import type { ChangeOutline } from './changes.ts';
import { crowdOf } from './crowd.ts';
import type { Permission } from './permission.ts';
import type { Population } from './population.ts';
import type { Mode, Setting } from './setting.ts';
import { isFromProfile, sameValue, targetKey } from './site-state.ts';
import type { Item, SiteState, Value } from './site-state.ts';
import type { Slot } from './slots.ts';

export function withheldValue({ options }: Setting): Value {
  return { option: options.find(({ withheld }) => withheld)!.id };
}

function isWithheld(setting: Setting, value: Value | undefined): boolean {
  return !!optionOf(setting, value)?.withheld;
}

/** Neither the profile nor the site has it, so there is nothing to plan. */
export function isSettled({ readings }: SiteState, setting: Setting, { id, gone }: Item): boolean {
  return (
    !!gone && isWithheld(setting, readings[targetKey({ setting: setting.id, item: id })]?.value)
  );
}

/** What is not in the profile is for nobody, whatever the rules say of its kind. */
export function withdrawn(
  { index: { none } }: Population,
  byRules: Permission,
  gone: NonNullable<Item['gone']>,
): Permission {
  return {
    ...byRules,
    allowed: none,
    allowedEach: byRules.allowedEach.map(() => none),
    coverage: 'all',
    applies: true,
    unaccounted: none,
    restsOnUnread: false,
    isTimed: false,
    lines: [],
    basis: gone,
  };
}

export function isOutdated({ item, case: { setting, present } }: Slot): boolean {
  if (!isFromProfile(item) || !present || isWithheld(setting, present)) return false;
  return present.edition !== item?.editions?.[setting.id];
}

/**
 * A new version for new readers takes several requests: the audience shrinks to those who are in
 * both, the version changes, the audience grows. What a cut leaves between them is our own doing.
 */
export function isMidway(value: Value, before: Value | undefined, after: Value): boolean {
  if (!before?.edition || !after.edition || before.edition === after.edition) return false;
  if (sameValue(value, before) || ![before.edition, after.edition].includes(value.edition!)) {
    return false;
  }
  const { members } = value;
  const isWithin = (end: Value): boolean =>
    !!members?.every((id) => end.members?.includes(id) ?? true);
  const isLike = (end: Value): boolean => sameValue({ ...value, edition: end.edition }, end);
  return members ? [before, after].every(isWithin) : [before, after].some(isLike);
}

/** The change of audience, if any, made into one that also leaves the right version on the site. */
export function withEdition(
  population: Population,
  slot: Slot,
  outline: ChangeOutline | undefined,
): ChangeOutline | undefined {
  const { item, case: question } = slot;
  if (!item || !isFromProfile(item)) return outline;
  const { setting, present, admitted, permission, isHeld } = question;
  // A new version is news to its readers, so it goes out only under a rule.
  const isCovered = permission.coverage === 'all';
  const edition = isCovered ? item.editions?.[setting.id] : present?.edition;

  // An edit must not wait for the user's yes to an offer of opening up.
  const needsRefresh = isCovered && isOutdated(slot) && admitted && !isHeld && !outline?.ticked;
  const chosen = needsRefresh ? sameAudience(population, setting, present!) : outline;
  if (!chosen) return undefined;
  if (item.gone) {
    // The site may have the only copy of what this profile never held.
    const irreversible = item.gone === 'stray';
    return { ...chosen, after: withheldValue(setting), members: undefined, irreversible };
  }
  return isWithheld(setting, chosen.after)
    ? chosen
    : { ...chosen, after: { ...chosen.after, edition } };
}

function sameAudience(
  population: Population,
  setting: Setting,
  { option, members }: Value,
): ChangeOutline {
  const nobody = crowdOf(population, population.index.none);
  return {
    after: { option, members },
    mode: setting.mode as Mode,
    direction: 'narrow',
    ticked: true,
    irreversible: false,
    gains: nobody,
    loses: nobody,
  };
}
