/** What follows from the owner's data and rules, as statements. */
import type { Quad, Term } from '@rdfjs/types';
import type { Triple } from '../evaluate/facts.ts';
import type { Knowledge } from '../evaluate/knowledge.ts';
import type { Judgement } from '../model/rule.ts';
import { blankNode, nameIfLoose, namedNode, statementOf, termOf, type Key } from '../rdf/terms.ts';
import { iri, localName } from '../rdf/vocabulary.ts';
import { isLevel, LEVELS, type Level } from '../rules/access-levels.ts';

export interface Judged {
  requester: Term;
  judgements: Judgement[];
}

export interface HeldLevels {
  person: Key;
  resource: Key;
  /** The one that counts comes first. */
  levels: Level[];
}

function levelOf(property: Key): Level | undefined {
  const name = localName(property);
  return isLevel(name) ? name : undefined;
}

/** Who has which of the trust paper's levels of access to what. */
export function heldLevels(knowledge: Knowledge): Map<string, HeldLevels> {
  const held = new Map<string, HeldLevels>();
  for (const [person, property, resource] of knowledge.facts().match()) {
    const level = levelOf(property);
    if (!level) continue;
    const known = held.get(`${person} ${resource}`)?.levels ?? [];
    held.set(`${person} ${resource}`, {
      person,
      resource,
      levels: LEVELS.filter((each) => each === level || known.includes(each)),
    });
  }
  return held;
}

/**
 * Every fact, under each name of its terms. Of the levels of access only the one that counts is
 * kept, and it is also said in our own namespace.
 */
export function factsAsStatements(knowledge: Knowledge, namespace: string): Quad[] {
  const held = heldLevels(knowledge);
  const namesOf = (key: Key): Term[] =>
    [...knowledge.mappings.aliases(key)].map(termOf).map((term) => {
      const name = nameIfLoose(term);
      return name === undefined ? term : namedNode(namespace + name);
    });
  const spell = ([subject, property, object]: Triple): Quad[] => {
    const level = levelOf(property);
    if (subject[0] === '"' || property[0] !== '<') return [];
    if (level && held.get(`${subject} ${object}`)!.levels[0] !== level) return [];
    const properties = [
      ...namesOf(property).filter(({ termType }) => termType === 'NamedNode'),
      ...(level ? [iri(`hr:${level}`)] : []),
    ];
    return namesOf(subject).flatMap((each) =>
      properties.flatMap((name) => namesOf(object).map((value) => statementOf(each, name, value))),
    );
  };
  return [...knowledge.facts().match()].flatMap(spell);
}

/** `hr:mayRead` and `hr:mayNotRead`, from each requester to a node that describes the statement. */
export function accessAsStatements(judged: Judged[]): Quad[] {
  const nodeAt = (row: number): Term => blankNode(`@statement ${row}`);
  const described = (judged[0]?.judgements ?? []).flatMap(({ statement }, row) =>
    (['subject', 'predicate', 'object'] as const).map((part) =>
      statementOf(nodeAt(row), iri(`rdf:${part}`), statement[part]),
    ),
  );
  const [may, mayNot] = [iri('hr:mayRead'), iri('hr:mayNotRead')];
  const access = judged.flatMap(({ requester, judgements }) =>
    judgements.map(({ verdict }, row) =>
      statementOf(requester, verdict === 'allowed' ? may : mayNot, nodeAt(row)),
    ),
  );
  return [...described, ...access];
}
