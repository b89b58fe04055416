/** A site as the planner sees it: data only. */

/** A tie between the user and an account on the site. It gives the fact `SITE:name`. */
export interface Relation {
  /** `follower`, `following`, `friend`… `signed_in` and `mutual` need no entry. */
  name: string;
  /**
   * Who else may have it, beyond the contacts that we read:
   * - `chosen`: nobody, until the user adds or accepts them.
   * - `open`: anyone who wants it, like following on Bluesky.
   * - `unlisted`: people whom the site never lists for us, like friends of friends.
   */
  entry: 'chosen' | 'open' | 'unlisted';
  /** Relations that come with it: a friend counts among friends of friends. */
  implies?: string[];
}

export type Mode = 'automatic' | 'assisted' | 'guided';

export interface Option {
  id: string;
  /**
   * Who it really admits: `everyone` (logged out too), `nobody`, or an expression over
   * `here:signed_in`, `here:mutual` and the site's relations, such as `here:follower`.
   */
  admits: string;
  /** `admits` holds only while another setting has this option; else `otherwise` get in. */
  needs?: { setting: string; option: string; otherwise: string };
  /** It takes a list of people, who are admitted as well (`add`) or left out (`remove`). */
  list?: {
    effect: 'add' | 'remove';
    /** Who can be put on the list, where not everybody can. */
    among?: string;
    /** Whether strangers can read the list. */
    public?: boolean;
    max?: number;
  };
  /** False for a value that we recognise and never choose. */
  offered?: false;
  /** Only the user picks it, with the guide, whatever the setting's mode. */
  guided?: true;
  /** Choosing it has an effect that changing back does not undo. */
  irreversible?: true;
  /** For a part of the user's profile: the site does not hold it at all. */
  withheld?: true;
}

export interface Setting {
  id: string;
  /** The facts of each thing it guards, without `on:SITE`: `[['post'], ['picture']]`. */
  guards: string[][];
  options: Option[];
  strength: 'enforced' | 'advisory' | 'default';
  /** `fixed`: the site offers no way to change it. With one option, it needs no reading. */
  mode: Mode | 'fixed';
  /** Where the user finds it: a URL, or a path on the account's server. */
  page?: string;
  /** A block keeps a signed-in person out, whatever the option. */
  blockable?: true;
  /**
   * It exists once for each item (post). An item's facts join the guards as they are (`own`), or
   * with `under:` in front, for an action aimed at the item.
   */
  perItem?: 'own' | 'under';
  /** It covers things that differ in media and tags, and cannot tell them apart. */
  varies?: 'own' | 'under';
  /** It shows only a thing's description, so `preview` access is enough. */
  level?: 'preview';
  /** It shows only while its page is open, so the last value seen is kept. */
  seenInPassing?: true;
  /** False where the site may have options that are not listed here. */
  optionsKnown?: false;
}

/** Things done to one person. Each is written and read back like a setting; see `Target`. */
export type PersonAction = 'block' | 'remove_follower' | 'approve_follower';

export interface SiteModel {
  id: string;
  relations: Relation[];
  settings: Setting[];
  /** Blocks are known from the fact `SITE:blocked`, waiting requests from `SITE:requested`. */
  actions?: Partial<Record<PersonAction, Mode>>;
  /** Strangers can read whom the user has blocked. */
  publicBlocks?: true;
}
