/** Who gets a field or a file, asked of the engine. What the picker wrote plays no part here. */
import { selfDeclaredWarnings } from '../../people/self-declared.ts';
import { indexPeople } from '../../policy/index.ts';
import type { Access, AppliedRule, Expr, PeopleIndex } from '../../policy/index.ts';
import type { PeopleSet, Policy, Thing } from '../../policy/index.ts';
import { CARD_SITE, isFile, thingOf } from '../../profile/card/things.ts';
import type { Item } from '../../profile/card/things.ts';
import { keyOf } from '../rules/model/expression-edits.ts';
import { Outline } from '../rules/model/outline.ts';

export const STRANGERS = ['logged_out', 'signed_in'] as const;

export interface Everybody {
  contacts: PeopleIndex;
  /** In the order of `STRANGERS`. */
  strangers: PeopleIndex;
}

export function indexStrangers(isUnread: (fact: string) => boolean): PeopleIndex {
  const signedIn = `${CARD_SITE}:signed_in`;
  return indexPeople(
    STRANGERS.map((id) => ({ id, facts: id === 'signed_in' ? [signedIn] : [] })),
    { unread: (fact) => fact !== signedIn && isUnread(fact) },
  );
}

export function accessAt(policy: Policy, thing: Thing, index: PeopleIndex, at: number): Access {
  const { full, preview } = policy.audience(thing, index);
  return full.hasAt(at) ? 'full' : preview.hasAt(at) ? 'preview' : 'none';
}

/** Those who get one level of access. */
export interface Readers {
  /** The most general stranger among them. */
  stranger?: (typeof STRANGERS)[number];
  contacts: PeopleSet;
  /** The people of the rules that grant it now. None: certainly nobody but the user. */
  people: Expr[];
}

export interface Reach {
  full: Readers;
  /** A field has no description to give. */
  preview?: Readers;
  grants: AppliedRule[];
  /** Those that can take something from a grant. */
  denies: AppliedRule[];
  /** Anyone can get in by what they say of themselves. */
  isSelfDeclared: boolean;
}

export function reachOf(item: Item, policy: Policy, { contacts, strangers }: Everybody): Reach {
  const thing = thingOf(item);
  const outline = new Outline(policy.lines);
  const is = ({ statement: { people } }: AppliedRule, ...names: string[]): boolean =>
    people.kind === 'name' && !outline.categoryOf(people) && names.includes(keyOf(people));
  const rank = ({ statement }: AppliedRule): number =>
    statement.kind === 'default' ? 0 : (statement.priority ?? 0);

  const rules = policy.rulesFor(thing);
  const grants = rules.grants.filter((rule) => isFile(item) || rule.statement.kind !== 'preview');
  const open = grants.filter((rule) => !is(rule, 'me', 'nobody'));
  const denies = rules.denies.filter((deny) => open.some((grant) => rank(deny) >= rank(grant)));
  const live = open.filter(
    (grant) =>
      grant.inTime &&
      !denies.some((deny) => deny.inTime && is(deny, 'everyone') && rank(deny) >= rank(grant)),
  );

  const [known, unknown] = [policy.audience(thing, contacts), policy.audience(thing, strangers)];
  const readers = (level: 'full' | 'preview'): Readers => ({
    stranger: STRANGERS.find((_, at) => unknown[level].hasAt(at)),
    contacts: known[level],
    people: live
      .filter(({ statement }) => (statement.kind === 'preview') === (level === 'preview'))
      .map(({ statement }) => statement.people),
  });
  const claimable = selfDeclaredWarnings(policy).flatMap(({ lines }) => lines);
  return {
    full: readers('full'),
    preview: isFile(item) ? readers('preview') : undefined,
    grants,
    denies,
    isSelfDeclared: live.some(({ line }) => claimable.includes(line)),
  };
}
