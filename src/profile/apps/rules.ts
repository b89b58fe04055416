/** All that speaks of an app, as policies of the one statement evaluator. */
import { DataFactory } from 'n3';
import { indexPeople, type AppliedRule, type Policy } from '../../policy/index.ts';
import { CARD_SITE } from '../card/things.ts';
import { makeRule, withException } from '../statements/index.ts';
import type { Pattern, Privilege, StatementPolicy, StatementRule } from '../statements/index.ts';
import type { Item } from './items.ts';
import type { Grant } from './records.ts';
import type { Cause } from './review.ts';

export interface ReadDocument {
  id: string;
  name: string;
  policy: StatementPolicy;
}

export interface Sources {
  categories: Policy;
  documents: ReadDocument[];
  grants: Grant[];
}

/** Each item is judged in a graph of its own, so that a grant on one never opens its twin. */
export function graphOf(position: number) {
  return DataFactory.namedNode(`urn:hedgerow:item:${position}`);
}

const PRIVILEGES: Record<Grant['action'], Privilege[]> = {
  read: ['read'],
  store: ['create', 'update'],
};

/** To the category policy an app is a stranger. */
const STRANGER = { id: 'app', facts: [] };

export function rulesFor(sources: Sources, items: Item[], origin: string, at: Date) {
  const causes = new Map<string, Cause>();
  const cite = (cause: Cause): string => (causes.set(cause.id, cause), cause.id);
  const those = (test: (item: Item) => boolean): Pattern[] =>
    items.flatMap((item, position) => (test(item) ? { graph: graphOf(position) } : []));

  const scopeOf = ({ who, topic, only, until }: Grant) => ({
    statements: those((item) => item.topic === topic && (only?.includes(item.key) ?? true)),
    who: 'app' in who ? { requester: who.app } : who,
    until: until === undefined ? undefined : new Date(until),
  });
  const granted = sources.grants.map((grant) => {
    const id = cite({ id: grant.id, source: 'grant', text: '' });
    const { effect, action } = grant;
    return makeRule({ id, effect, privileges: PRIVILEGES[action], ...scopeOf(grant) });
  });
  const own = makeRule({
    id: cite({ id: 'creator', source: 'creator', text: '' }),
    effect: 'allow',
    privileges: ['read', 'delete'],
    statements: those(({ statement }) => statement?.creator === origin),
    who: 'everyone',
  });

  const categorical = items.flatMap((item, position) => {
    const { effect, rules } = verdictOf(sources.categories, item, at);
    const statements = [{ graph: graphOf(position) }];
    return rules.flatMap((rule): StatementRule[] => {
      const id = cite(causeOf(rule));
      return effect ? [makeRule({ id, effect, statements, who: 'everyone' })] : [];
    });
  });

  // A line's number changes as others are added, and an exception must stay with its rule.
  const written = sources.documents.map(({ id, name, policy }) => ({
    ...policy,
    rules: policy.rules.map((rule) => {
      const text = rule.text ?? rule.id;
      // A preference has no text, and keeps its name or number when it is edited.
      const content = rule.text ?? `${rule.id} ${JSON.stringify([rule.priority, rule.when])}`;
      return {
        ...rule,
        id: cite({ id: `${id} ${content}`, source: 'document', text, document: name }),
      };
    }),
  }));

  let policies: StatementPolicy[] = [{ rules: [...granted, own, ...categorical] }, ...written];
  for (const grant of sources.grants) {
    for (const id of grant.overrides ?? []) {
      policies = policies.map((policy) => withException(policy, id, scopeOf(grant)));
    }
  }
  return { policies, causes };
}

export function causeOf({ text }: AppliedRule): Cause {
  return { id: `policy ${text}`, source: 'policy', text };
}

/**
 * A rule that gives a thing to some people says nothing of apps, and leaves it to the user. One
 * that keeps it from all but the user is a denial.
 */
export function verdictOf(
  policy: Policy,
  { thing, statement: stored }: Item,
  at: Date,
): { effect?: 'allow' | 'deny'; rules: AppliedRule[] } {
  if (!thing) return { rules: [] };
  const { grants, denies } = policy.rulesFor(thing, { at });
  const reaches = ({ inTime, statement }: AppliedRule): boolean => {
    const index = indexPeople([STRANGER]);
    const { sure, maybe } = policy.select(statement.people, index, { site: CARD_SITE });
    return inTime && sure.size + maybe.size > 0;
  };
  // Of a file, an app gets only the description, which is what a preview gives.
  const isFile = thing.facts.some((fact) => fact.startsWith('file:'));
  const { access } = policy.decide(thing, STRANGER, { at });
  if (access === 'full' || (access === 'preview' && isFile)) {
    // Making one's own name public does not publish what an app has noted.
    if (stored) return { rules: [] };
    return { effect: 'allow', rules: grants.filter(reaches) };
  }
  if (denies.some(reaches)) return { effect: 'deny', rules: denies.filter(reaches) };
  const isPrivate = ({ statement: { people } }: AppliedRule) =>
    people.kind === 'name' && ['me', 'nobody'].includes(people.name.toLowerCase());
  return { effect: grants.every(isPrivate) ? 'deny' : undefined, rules: grants };
}
