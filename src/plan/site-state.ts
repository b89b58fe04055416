/** What we know of one account's settings. All of it is stored, so it never holds a secret. */

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

export interface Value {
  /** An option's id. With any other id and no `admits`, the audience is unknown. */
  option: string;
  /** For an option with a list: the contacts' ids. Left out, the members are unknown. */
  members?: string[];
  /** For a value that no option expresses: who it admits besides `members`. */
  admits?: string;
  /** For an item of the user's profile: which version of it the site holds. */
  edition?: string;
  /** What the site's writer needs to put back such a value exactly. */
  raw?: Json;
}

export interface Reading {
  value: Value;
  at: number;
  /** Read from the site, read from its export file, or only confirmed by the user. */
  by: 'site' | 'export' | 'user';
}

/** Something with settings of its own: a post, or a part of the user's profile. */
export interface Item {
  id: string;
  /** `post`, `picture`, `video`, `tag:eswc`. */
  facts: string[];
  /** Its first words, for the user to recognise it. */
  label: string;
  url?: string;
  /** The per-item settings that it has, where that is not all of them. */
  settings?: string[];
  /** For a part of the profile, by setting: the version that the site should hold. */
  editions?: Record<string, string>;
  /** The site holds it and the profile does not: it was `deleted` there, or never was there. */
  gone?: 'deleted' | 'stray';
}

/** Whether Hedgerow puts the item on the site, and does not only set who may see it. */
export function isFromProfile(item: Item | undefined): boolean {
  return !!(item?.editions ?? item?.gone);
}

/**
 * One thing that can be read and written. Besides a site's settings there are two for each
 * person, with the contact's id as `item`: `block` (options `yes` and `no`) and `follower`
 * (`yes`, `no` and `requested`).
 */
export interface Target {
  setting: string;
  item?: string;
  /** The contact's `localId`. */
  localId?: string;
}

/** What the user agreed to for one setting, for as long as its rules stay as they were. */
export interface Standing {
  /** The signature of those rules. */
  basis: string;
  /** Options that Hedgerow may go back to, or keep filled, without asking. */
  options: string[];
  /** The value before a time rule first closed it. */
  original?: Value;
}

/** Each record is keyed by `targetKey`. */
export interface SiteState {
  readings: Record<string, Reading>;
  items: Item[];
  /** False when some items could not be read. */
  allItems: boolean;
  /** The value before somebody changed it on the site. */
  drift: Record<string, Value>;
  /** Values that the user keeps although the policy says otherwise. */
  exceptions: Record<string, Value>;
  standing: Record<string, Standing>;
  /** Whether lists may be used here. Unset until the user is first asked. */
  useLists?: boolean;
  /** Contacts (ids) whom the user has agreed to name on a list here. */
  named: string[];
}

export function emptyState(): SiteState {
  return {
    readings: {},
    items: [],
    allItems: true,
    drift: {},
    exceptions: {},
    standing: {},
    named: [],
  };
}

export function targetKey({ setting, item }: Target): string {
  return item === undefined ? setting : `${setting}/${item}`;
}

/** Equal for two values exactly when they mean the same. */
export function valueKey(value: Value | undefined): string {
  if (!value) return '';
  return JSON.stringify([value.option, value.admits, value.members?.toSorted(), value.edition]);
}

/** Both are published to the same audience, and say something else. */
export function differInEditionOnly(a: Value | undefined, b: Value | undefined): boolean {
  if (!a?.edition || !b?.edition || a.edition === b.edition) return false;
  return sameValue({ ...a, edition: b.edition }, b);
}

export function sameValue(a: Value | undefined, b: Value | undefined): boolean {
  return valueKey(a) === valueKey(b);
}
