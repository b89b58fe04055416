/** Contradictions in the owner's data, and in what the rules make of it. */
import type { Quad, Term } from '@rdfjs/types';
import { note, type Code, type Note } from '../error.ts';
import type { Court } from '../evaluate/judge.ts';
import type { Knowledge } from '../evaluate/knowledge.ts';
import { holds, numberIn } from '../evaluate/values.ts';
import { leavesOf, termsOf } from '../model/conditions.ts';
import type { Condition } from '../model/rule.ts';
import { nameIfLoose, show, termOf, type Key } from '../rdf/terms.ts';
import { iri, localName, TYPE, type Curie } from '../rdf/vocabulary.ts';
import { isLevel } from '../rules/access-levels.ts';
import { heldLevels, type Judged } from './inferred.ts';

export interface Finding extends Note {
  /** The statements on which two rules disagree. */
  statements?: Quad[];
}

function finding(code: Code, keys: Record<string, Key>): Finding {
  return note(
    code,
    Object.fromEntries(Object.entries(keys).map(([name, key]) => [name, show(termOf(key))])),
  );
}

export function* contradictions(knowledge: Knowledge): Generator<Finding> {
  const facts = knowledge.facts();
  const key = (curie: Curie): Key => knowledge.key(iri(curie));
  const stating = (property: Curie) => facts.match(undefined, key(property));
  const has = (subject: Key, property: Key, object: Key): boolean =>
    !facts.match(subject, property, object).next().done;
  const type = knowledge.key(TYPE);

  for (const [first, , second] of stating('owl:disjointWith')) {
    if (second < first && has(second, key('owl:disjointWith'), first)) continue;
    for (const [thing] of facts.match(undefined, type, first)) {
      if (has(thing, type, second))
        yield finding('statements_check_disjoint', { thing, first, second });
    }
  }
  for (const [thing, , other] of stating('owl:differentFrom')) {
    if (thing === other) yield finding('statements_check_different', { thing });
  }
  for (const [, , list] of [...stating('owl:distinctMembers'), ...stating('owl:members')]) {
    const [cells, seen] = [new Set([list]), new Set<Key>()];
    for (const cell of cells) {
      for (const [, , next] of facts.match(cell, key('rdf:rest'))) cells.add(next);
      for (const [, , thing] of facts.match(cell, key('rdf:first'))) {
        if (seen.has(thing)) yield finding('statements_check_different', { thing });
        seen.add(thing);
      }
    }
  }

  const properties = [...new Set(Array.from(facts.match(), ([, property]) => property))];
  const named = (name: string): Key[] => properties.filter((each) => localName(each) === name);
  const opposites = [
    ...Array.from(stating('owl:propertyDisjointWith'), ([first, , second]) => [first, second]),
    ...named('hasFriend').flatMap((first) => named('notFriendOf').map((second) => [first, second])),
  ] as [Key, Key][];
  for (const [first, second] of opposites) {
    for (const [thing, , other] of facts.match(undefined, first)) {
      if (has(thing, second, other))
        yield finding('statements_check_opposites', { thing, other, first, second });
    }
  }

  const functional = Array.from(
    facts.match(undefined, type, key('owl:FunctionalProperty')),
    ([each]) => each,
  );
  for (const property of [...functional, ...named('hasTrustLevel')]) {
    for (const [thing, , first] of facts.match(undefined, property)) {
      for (const [, , second] of facts.match(thing, property)) {
        if (first < second && !holds('equal', first, second))
          yield finding('statements_check_two_values', { thing, property, first, second });
      }
    }
  }
  for (const [thing, , value] of named('hasTrustLevel').flatMap((each) => [
    ...facts.match(undefined, each),
  ])) {
    const trust = numberIn(termOf(value));
    if (!(trust >= 0 && trust <= 1)) yield finding('statements_check_trust', { thing, value });
  }

  for (const { person, resource, levels } of heldLevels(knowledge).values()) {
    const [first, second] = levels;
    if (second)
      yield note('statements_check_levels', {
        person: show(termOf(person)),
        resource: show(termOf(resource)),
        first: first!,
        second,
      });
  }
}

/** A name that the data lacks matches nothing, and so a deny that uses it may not do its job. */
export function missingNames({ policies, knowledge }: Court): Finding[] {
  const concluded = policies
    .flatMap(({ inferences = [] }) => inferences)
    .flatMap(({ conclusions }) => conclusions.flatMap(termsOf));
  return policies
    .flatMap(({ rules }) => rules)
    .filter(({ effect, implicit }) => effect === 'deny' && !implicit)
    .flatMap(({ id, when }) =>
      termsOf(when).flatMap((term) => {
        if (concluded.some((each) => each.equals(term))) return [];
        const name = nameIfLoose(knowledge.names.resolve(term));
        const twin = nameIfLoose(term) === undefined && twinOf(term, knowledge);
        if (twin) return note('statements_check_twin', { rule: id, address: term.value, twin });
        return name !== undefined && !isLevel(name) && !isAgentName(when, name)
          ? note('statements_check_missing', { rule: id, name })
          : [];
      }),
    );
}

/** Endings of WebIDs, and of the terms that PPO's rules look for without being told. */
const COMMON_NAME = /^(|me|i|this|type|member|hasMember|subset|inDataset)$/;

/** Of an address that the data lacks: one that it has, and that differs only in its namespace. */
function twinOf({ termType, value }: Term, { names }: Knowledge): string | undefined {
  if (termType !== 'NamedNode' || COMMON_NAME.test(localName(value))) return undefined;
  const alike = names.candidates(localName(value));
  return alike.includes(value) ? undefined : alike[0];
}

/** One finding for each pair of rules that only the rule for ties tells apart. */
export function ties(judged: Judged[]): Finding[] {
  const found = new Map<string, { finding: Note; statements: Set<Quad> }>();
  for (const { requester, judgements } of judged) {
    for (const { statement, basis, rules, overruled } of judgements) {
      if (basis !== 'conflict') continue;
      const pair = { first: rules[0]!.id, second: overruled[0]!.id };
      const key = JSON.stringify(pair);
      if (!found.has(key))
        found.set(key, {
          finding: note('statements_check_tie', { ...pair, who: show(requester) }),
          statements: new Set(),
        });
      found.get(key)!.statements.add(statement);
    }
  }
  return [...found.values()].map((each) => ({ ...each.finding, statements: [...each.statements] }));
}

/** A service that is denied by name need not be in the data. */
function isAgentName(when: Condition, name: string): boolean {
  return leavesOf(when).some(
    (leaf) =>
      leaf.kind === 'compare' && leaf.operator === 'named' && nameIfLoose(leaf.right) === name,
  );
}
