/** What the planner answers. A plan is worked out when needed and never stored. */
import type { Person } from '../people/directory.ts';
import type { Mode, PersonAction, Setting } from './setting.ts';
import type { Item, Reading, Target, Value } from './site-state.ts';

/** A kind of person we cannot list, by their relations: none is logged out, or `signed_in`… */
export interface Stranger {
  relations: string[];
}

export interface Crowd {
  isEmpty: boolean;
  /** The number of `people()`, without listing them. */
  count: number;
  people(): Person[];
  /** Known people who may be in it: they could join at will, or a list was not read whole. */
  possibly(): Person[];
  /** The most general kinds only: with any signed-in stranger in it, followers go unsaid. */
  strangers: Stranger[];
}

export type Status = 'matches' | 'will_change' | 'stricter' | 'exposed' | 'not_covered' | 'unknown';

/** Why a setting that fits is less than a promise. */
export type Caveat =
  | 'advisory' // the site only asks others to respect it
  | 'default_only' // it holds for new posts only
  | 'fits_today' // it fits only because of who is connected today
  | 'unaccounted' // people to keep out have no known account here
  | 'blocks_unread' // it fits only because of a block, and the blocks were not read whole
  | 'varies' // the policy is stricter for some media or tags than this setting can be
  | 'unverified' // the value comes from the user's word or an export file
  | 'stale' // the value was read long ago, or the site has changed since
  | 'outdated' // the site holds another version than the profile does
  | 'options_unknown'
  | 'timed'; // a rule's time will change it

/** A write that the user may agree to. */
export interface Change {
  key: string;
  target: Target;
  /** Unknown where the setting was never read. */
  before?: Value;
  after: Value;
  mode: Mode;
  /** `mixed` shuts some people out and lets others in. */
  direction: 'narrow' | 'mixed' | 'widen' | 'unknown';
  /** Whether the review starts with it ticked. */
  ticked: boolean;
  irreversible: boolean;
  gains: Crowd;
  loses: Crowd;
  /** Keys of the changes that must have been applied first. */
  requires: string[];
  /** For a list: whom to put on it and take off it, as contact ids. */
  members?: { add: string[]; remove: string[] };
  /** Present when the user must agree to name these contacts (ids) to the site. */
  consent?: { public: boolean; contacts: string[] };
  /** For something done to one person, and the keys of the settings that it helps. */
  action?: { kind: PersonAction; person: Person; helps: string[] };
}

export interface SettingPlan {
  key: string;
  setting: Setting;
  item?: Item;
  /** What it guards, ready for `policy.decide`. */
  things: { facts: string[] }[];
  /** For each of `things`: no rule applies, it is meant for everyone, or whether it leaks today. */
  standings: ('not_covered' | 'public' | 'leaks' | 'holds')[];
  status: Status;
  caveats: Caveat[];
  reading?: Reading;
  /** Who gets in today. Absent when that is unknown. */
  now?: Crowd;
  /** Who should. Absent when no rule applies. */
  intended?: Crowd;
  /** Who gets in today although the policy refuses them. */
  leak: Crowd;
  /** Who would still get in after the change. */
  remainingLeak: Crowd;
  /** Whom the policy admits and the setting keeps out (after the change, if that is ticked). */
  shutOut: Crowd;
  /** People whom a rule keeps out and who have no known account here. */
  unaccounted: Person[];
  /** The policy lines that decide it. */
  lines: number[];
  /** The signature of those lines. */
  basis: string;
  change?: Change;
  /** The value it had before it was changed on the site. */
  drift?: Value;
  /** The user keeps the present value as an exception. */
  excepted: boolean;
  /** Whether this person or stranger gets in today. */
  reach(viewer: Person | Stranger): 'yes' | 'maybe' | 'no';
}

export interface SitePlan {
  /** The connection's id. */
  connection: string;
  settings: SettingPlan[];
  /** The settings' changes and the actions on people, in the order they must be written. */
  changes: Change[];
  /** False when there are posts that could not be read, and so were not checked. */
  allItems: boolean;
}
