/** What the conditions of a preference ask of a statement. */
import type { Term } from '@rdfjs/types';
import { and, equal, fact, not, OBJECT, or, PREDICATE, SUBJECT } from '../model/conditions.ts';
import type { Condition } from '../model/rule.ts';
import { variable } from '../rdf/terms.ts';
import { TYPE } from '../rdf/vocabulary.ts';
import type { PpoCondition, Test } from './document.ts';

type Place = 'subject' | 'predicate' | 'object';
type Triple = Record<Place, Term>;

const MEANINGS: Record<Test, { place: Place; isClass?: true }> = {
  resourceAsSubject: { place: 'subject' },
  resourceAsObject: { place: 'object' },
  hasProperty: { place: 'predicate' },
  hasLiteral: { place: 'object' },
  classAsSubject: { place: 'subject', isClass: true },
  classAsObject: { place: 'object', isClass: true },
};

/** All of them hold, except that of rivals one is enough. */
export function conditionOf(conditions: PpoCondition[]): Condition {
  let siblings = 0;

  function compile(condition: PpoCondition, triple: Triple): Condition {
    if ('tests' in condition) {
      return and(
        ...Object.entries(condition.tests).map(([test, values]) => {
          const { place, isClass } = MEANINGS[test as Test];
          return or(
            ...values.map((value) =>
              isClass ? fact(triple[place], TYPE, value) : equal(triple[place], value),
            ),
          );
        }),
      );
    }
    const { operator, operands } = condition;
    const anyOf = (some: PpoCondition[]): Condition =>
      or(...some.map((each) => compile(each, triple)));
    if (operator !== 'and') return operator === 'or' ? anyOf(operands) : not(anyOf(operands));
    // No statement has two properties. The paper's "givenName and familyName" asks that the
    // resource has both, and then covers each.
    return and(
      ...rivalries(operands, pinnedBy).flatMap((rivals) => [
        anyOf(rivals),
        ...(rivals.length > 1 ? rivals.map((each) => holdsNearby(each, triple)) : []),
      ]),
    );
  }

  /** It holds of some statement with the same subject, or with the subject that it names. */
  function holdsNearby(condition: PpoCondition, { subject }: Triple): Condition {
    const fresh = (place: Place): Term => variable(`${place} ${++siblings}`);
    const sibling = {
      subject: pinnedBy(condition).includes('subject') ? fresh('subject') : subject,
      predicate: fresh('predicate'),
      object: fresh('object'),
    };
    return and(
      fact(sibling.subject, sibling.predicate, sibling.object),
      compile(condition, sibling),
    );
  }

  const statement = { subject: SUBJECT, predicate: PREDICATE, object: OBJECT };
  return and(
    ...rivalries(conditions, kindsOf).map((rivals) =>
      or(...rivals.map((each) => compile(each, statement))),
    ),
  );
}

/** Groups the conditions that each name a value for the same place. */
function rivalries(
  conditions: PpoCondition[],
  placesOf: (condition: PpoCondition) => string[],
): PpoCondition[][] {
  let groups: { places: Set<string>; members: PpoCondition[] }[] = [];
  for (const condition of conditions) {
    const places = placesOf(condition);
    const rivals = groups.filter((group) => places.some((place) => group.places.has(place)));
    groups = groups.filter((group) => !rivals.includes(group));
    groups.push({
      places: new Set([...places, ...rivals.flatMap((group) => [...group.places])]),
      members: [...rivals.flatMap(({ members }) => members), condition],
    });
  }
  return groups.map(({ members }) => members);
}

/** Without an `And`, two classes are alternatives as two properties are. */
function kindsOf(condition: PpoCondition): string[] {
  const tests = 'tests' in condition ? (Object.keys(condition.tests) as Test[]) : [];
  const pinned = pinnedBy(condition);
  return pinned.length > 0 ? pinned : tests;
}

function pinnedBy(condition: PpoCondition): Place[] {
  if ('tests' in condition) {
    const meanings = Object.keys(condition.tests).map((test) => MEANINGS[test as Test]);
    return meanings.filter(({ isClass }) => !isClass).map(({ place }) => place);
  }
  if (condition.operator === 'not') return [];
  const each = condition.operands.map(pinnedBy);
  const any = [...new Set(each.flat())];
  return condition.operator === 'and'
    ? any
    : any.filter((place) => each.every((places) => places.includes(place)));
}
