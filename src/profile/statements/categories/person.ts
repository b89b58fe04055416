import type { Quad } from '@rdfjs/types';
import { normalize, type Person, type Policy } from '../../../policy/index.ts';
import { CARD_SITE, CONTACT_FACT, personFact } from '../../card/things.ts';
import { Mappings } from '../evaluate/mappings.ts';
import { namedNode } from '../rdf/terms.ts';
import { iri, localName, type Curie } from '../rdf/vocabulary.ts';

/**
 * The requester as the owner's RDF describes them: whom the owner knows, and who is in which group.
 * Every other fact that the policy speaks of is unknown, so it never grants.
 */
export function personIn(
  statements: readonly Quad[],
  { policy, owner, requester }: { policy: Policy; owner: string; requester: string | undefined },
): Person {
  if (requester === undefined) return { id: '', facts: [] };
  const mappings = new Mappings(statements);
  const [me, them] = [owner, requester].map((each) => mappings.key(namedNode(each)));
  const saying = (...properties: Curie[]): Quad[] => {
    const terms = properties.map(iri);
    return statements.filter(({ predicate }) => terms.some((term) => term.equals(predicate)));
  };

  const settled = new Map<string, boolean>();
  const note = (fact: string, holds: boolean): void =>
    void settled.set(normalize(fact), holds || (settled.get(normalize(fact)) ?? false));
  note('me', me === them);
  note(`${CARD_SITE}:signed_in`, true);
  for (const alias of mappings.aliases(them!))
    if (alias[0] === '<') note(personFact(alias.slice(1)), true);
  for (const { subject, object } of saying('foaf:knows')) {
    if (mappings.key(subject) !== me) continue;
    for (const fact of ['foaf:knows', CONTACT_FACT]) note(fact, mappings.key(object) === them);
  }
  const labels = saying('foaf:name', 'rdfs:label', 'vcard:fn');
  const members = saying('foaf:member', 'vcard:hasMember');
  for (const group of new Map(
    members.map(({ subject }) => [mappings.key(subject), subject]),
  ).values()) {
    const isMember = members.some(
      ({ subject, object }) => subject.equals(group) && mappings.key(object) === them,
    );
    const names = labels
      .filter(({ subject }) => subject.equals(group))
      .map(({ object }) => object.value);
    for (const name of [...names, localName(group.value)]) note(`group:${name}`, isMember);
  }

  const mentioned = policy.lines.flatMap(({ statement }) =>
    statement && 'people' in statement ? policy.mentions(statement.people) : [],
  );
  const isOpen = (fact: string): boolean =>
    !settled.has(fact) && fact !== 'trust' && !/^person:https?:/.test(fact);
  return {
    id: requester,
    facts: [...settled].flatMap(([fact, holds]) => (holds ? fact : [])),
    unknown: mentioned
      .map(({ fact }) => normalize(fact).replace(/^here:/, `${CARD_SITE}:`))
      .filter(isOpen),
  };
}
