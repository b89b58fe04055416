import type { Court } from '../evaluate/judge.ts';
import { leavesOf, REQUESTER, termsOf } from '../model/conditions.ts';
import type { AccessRequest } from '../model/rule.ts';
import { nameIfLoose, termOf, type Key } from '../rdf/terms.ts';
import { localName, TYPE } from '../rdf/vocabulary.ts';
import { heldLevels } from './inferred.ts';

const AGENT_CLASSES = new Set(['Agent', 'Person', 'Organization', 'Member', 'Friend']);
const AGENT_PROPERTIES = new Set(['knows', 'member', 'hasMember', 'hasFriend', 'hasContact']);

/** A bare request for everyone whom the rules name, or whom the data has as a person or a member. */
export function knownRequesters({ policies, knowledge }: Court): AccessRequest[] {
  const agents = new Set<Key>();
  for (const leaf of policies.flatMap(({ rules }) => rules).flatMap(({ when }) => leavesOf(when))) {
    const terms = termsOf(leaf);
    if (leaf.kind !== 'compare' || !terms.some((term) => term.equals(REQUESTER))) continue;
    for (const term of terms) agents.add(knowledge.key(term));
  }
  const type = knowledge.key(TYPE);
  for (const [subject, property, object] of knowledge.facts().match()) {
    if (property === type && AGENT_CLASSES.has(localName(object))) agents.add(subject);
    if (AGENT_PROPERTIES.has(localName(property))) agents.add(object);
  }
  for (const { person } of heldLevels(knowledge).values()) agents.add(person);
  return [...agents]
    .filter((key) => key[0] === '<')
    .map(termOf)
    .map((term) => ({ requester: nameIfLoose(term) ?? term.value }));
}
