import type { Term } from '@rdfjs/types';
import { StatementError } from '../error.ts';
import {
  about,
  and,
  ANONYMOUS,
  context,
  equal,
  fact,
  GRAPH,
  not,
  OBJECT,
  or,
  PREDICATE,
  REQUESTER,
  SUBJECT,
} from '../model/conditions.ts';
import type { Condition, StatementPolicy, StatementRule } from '../model/rule.ts';
import { iri } from '../rdf/vocabulary.ts';
import { conditionOf } from './conditions.ts';
import {
  grantedBy,
  type Access,
  type Manager,
  type PpoDocument,
  type Preference,
  type Space,
} from './document.ts';

export function compilePpo({ preferences, manager }: PpoDocument): StatementPolicy {
  const rules = preferences.flatMap((preference, index) => {
    const id = preference.label ?? preference.id ?? `#${index + 1}`;
    const when = and(
      isIn(preference.space),
      appliesTo(preference),
      conditionOf(preference.conditions),
    );
    return rulesFor(preference.access, { id, when, priority: priorityOf(preference, id, manager) });
  });
  const { granted = [], denied = [] } = manager?.byDefault ?? {};
  return {
    notation: 'ppo',
    rules,
    byDefault: Object.fromEntries([
      ...granted.map((each) => [each, 'allow']),
      ...denied.map((each) => [each, 'deny']),
    ]),
    onConflict: manager ? grantedBy(manager.onConflict) : [],
  };
}

export function rulesFor(
  access: Access,
  rule: Omit<StatementRule, 'effect' | 'privileges'>,
): StatementRule[] {
  const rules: StatementRule[] = [
    { ...rule, effect: 'allow', privileges: grantedBy(access) },
    { ...rule, effect: 'deny', privileges: access.denied },
  ];
  return rules.filter(({ privileges }) => privileges.length > 0);
}

export function isIn(space: Space | undefined): Condition {
  if (!space || space.agents.some((agent) => agent.equals(iri('foaf:Agent')))) return and();
  return or(
    ...space.agents.flatMap((agent) => [
      agent.equals(iri('acl:AuthenticatedAgent'))
        ? not(equal(REQUESTER, ANONYMOUS))
        : equal(REQUESTER, agent),
      fact(agent, iri('foaf:member'), REQUESTER),
      fact(agent, iri('vcard:hasMember'), REQUESTER),
    ]),
    ...space.queries.map((query): Condition => ({ kind: 'ask', query })),
  );
}

/** What it is about, in which graphs, in which datasets. One that is left open means any. */
function appliesTo({ statements, resources, graphs, contexts, datasets }: Preference): Condition {
  const mentions = (resource: Term): Condition[] =>
    [SUBJECT, PREDICATE, OBJECT].map((place) => equal(place, resource));
  const targets = [
    [...statements.map((statement) => about(statement)), ...resources.flatMap(mentions)],
    [...graphs, ...contexts].map((graph) => equal(GRAPH, graph)),
    datasets.flatMap((dataset) => [
      context('dataset', dataset),
      equal(GRAPH, dataset),
      fact(dataset, iri('void:subset'), GRAPH),
      ...[GRAPH, SUBJECT].map((member) => fact(member, iri('void:inDataset'), dataset)),
    ]),
  ];
  return and(...targets.filter((choices) => choices.length > 0).map((choices) => or(...choices)));
}

function priorityOf(
  { priority }: Preference,
  rule: string,
  manager: Manager | undefined,
): number | undefined {
  const scale = manager?.scale;
  if (!scale || priority === undefined) return priority ?? scale?.min;
  if (priority >= scale.min && priority <= scale.max) return priority;
  throw new StatementError('statements_ppo_scale', { rule, priority, ...scale });
}
