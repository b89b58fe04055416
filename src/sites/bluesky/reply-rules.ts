/** Translates between a gate's reply rules and the options of the reply settings. */
import * as v from 'valibot';
import type { Json, Value } from '../../plan/site-state.ts';
import { SiteError } from '../site-error.ts';
import { distinct, type List, type Lists } from './lists.ts';
import { GATED_OPTIONS } from './settings.ts';

const LIST_RULE = 'app.bsky.feed.threadgate#listRule';

/** In the order in which the options name them. */
const RELATION_RULES = new Map([
  ['app.bsky.feed.threadgate#followerRule', 'here:follower'],
  ['app.bsky.feed.threadgate#followingRule', 'here:following'],
  ['app.bsky.feed.threadgate#mentionRule', 'here:mentioned'],
]);

const ListRule = v.object({ $type: v.literal(LIST_RULE), list: v.string() });
const RelationRule = v.object({ $type: v.picklist([...RELATION_RULES.keys()]) });
const Rules = v.pipe(v.array(v.union([ListRule, RelationRule])), v.maxLength(5));

/** The lists that rules name, also among rules that we do not know. */
export function listsNamed(rules: Json | undefined): string[] {
  return Array.isArray(rules)
    ? rules.flatMap((rule) => (v.is(ListRule, rule) ? rule.list : []))
    : [];
}

export function readRules(rules: Json | undefined, lists: Lists): Value {
  if (rules === undefined) return { option: 'everyone' };
  const named = listsNamed(rules).map((uri) => lists.get(uri));
  // Somebody else's list can hold anyone.
  if (!v.is(Rules, rules) || !named.every((list): list is List => list !== undefined)) {
    return { option: 'unknown', raw: rules };
  }

  const relations = [...RELATION_RULES].filter(([type]) =>
    rules.some(({ $type }) => $type === type),
  );
  const admits = relations.map(([, relation]) => relation).join(' or ') || 'nobody';
  const [first, ...others] = named;
  const option = GATED_OPTIONS.find((each) => each.admits === admits && !each.list === !first);
  if (option && !first) return { option: option.id };
  if (option && first?.managed && others.length === 0)
    return { option: option.id, members: first.members };
  const members = distinct(named.flatMap((list) => list.members));
  return { option: 'custom', admits, members, raw: rules };
}

/** The members of the managed list that a value needs, if it needs one. */
export function membersToList({ option, members }: Value): string[] | undefined {
  if (!GATED_OPTIONS.find(({ id }) => id === option)?.list) return undefined;
  if (!members) throw new SiteError('refused', 'A list cannot be written without its members.');
  return distinct(members);
}

/** Never more than one list: the official client drops a second one when a reply is hidden. */
export function rulesFor(value: Value, list: string | undefined): Json | undefined {
  if (value.option === 'everyone') return undefined;
  const option = GATED_OPTIONS.find(({ id }) => id === value.option);
  if (!option) return rawOf(value);
  const relations = option.admits.split(' or ');
  const types = [...RELATION_RULES].filter(([, relation]) => relations.includes(relation));
  return [...types.map(([$type]) => ({ $type })), ...(list ? [{ $type: LIST_RULE, list }] : [])];
}

/** The server stores many a mistake without complaint, so only what it once held goes back. */
export function rawOf({ option, raw }: Value): Json {
  if (raw === undefined) throw new SiteError('refused', `Bluesky has no option "${option}" here.`);
  return raw;
}
