/** The category policy as statement rules on the owner's profile. */
import type { Term } from '@rdfjs/types';
import { indexPeople, type AppliedRule, type Policy, type Thing } from '../../../policy/index.ts';
import { isInTime, scheduleOf, wallClock } from '../../../policy/meaning/time.ts';
import type { CardFile } from '../../card/card.ts';
import { FIELDS, type Field } from '../../card/fields.ts';
import { fileQuads } from '../../card/rdf.ts';
import { expand, type Curie } from '../../card/terms.ts';
import { CARD_SITE, thingOf } from '../../card/things.ts';
import { about, and, equal, fact, or, PREDICATE, SUBJECT } from '../model/conditions.ts';
import type { Condition, StatementPolicy, StatementRule } from '../model/rule.ts';
import { namedNode } from '../rdf/terms.ts';
import { TYPE } from '../rdf/vocabulary.ts';
import { personIn } from './person.ts';

export interface ProfileOptions {
  /** The owner's WebID: the subject of the profile's statements. */
  owner: string;
  /** The card's files, each with the address of its content. */
  files?: readonly { file: CardFile; address: string }[];
}

/**
 * A statement is allowed exactly when the policy gives `request.person` its field, or a preview of
 * its file. Of a requester without `person`, nothing is known but the WebID.
 */
export function compileCategories(
  policy: Policy,
  { owner, files = [] }: ProfileOptions,
): StatementPolicy {
  function rulesOn(thing: Thing, statements: Condition, isDescription: boolean): StatementRule[] {
    const { covered, grants, denies } = policy.rulesFor(thing);
    const rules = [
      ...grants.filter(({ statement }) => isDescription || statement.kind !== 'preview'),
      ...denies,
    ].map(({ statement, line, text }): StatementRule => ({
      id: text,
      text,
      line,
      effect: statement.kind === 'deny' ? 'deny' : 'allow',
      privileges: ['read'],
      priority: 'priority' in statement ? statement.priority : undefined,
      when: and(appliesNow(statement), statements),
    }));
    const reserve: StatementRule = {
      id: thing.facts.join(' '),
      effect: 'reserve',
      privileges: ['read'],
      when: statements,
    };
    return covered ? [...rules, reserve] : rules;
  }

  /** The unknown never grants, and never lifts a denial. */
  function appliesNow(statement: AppliedRule['statement']): Condition {
    const schedule = statement.kind === 'default' ? undefined : scheduleOf(statement);
    return {
      kind: 'test',
      holds({ at, requester, person = personIn([], { policy, owner, requester }) }) {
        const { sure, maybe } = policy.select(statement.people, indexPeople([person]), {
          site: CARD_SITE,
        });
        return (
          isInTime(schedule, wallClock(at)) && !(statement.kind === 'deny' ? maybe : sure).isEmpty
        );
      },
    };
  }

  const rules = [
    ...FIELDS.flatMap((field) =>
      rulesOn(thingOf(field), isOfField(field, namedNode(owner)), false),
    ),
    ...files.flatMap(({ file, address }) =>
      rulesOn(
        thingOf(file),
        or(...fileQuads(file, owner, address).map((each) => about(each))),
        true,
      ),
    ),
  ];
  return { notation: 'categories', rules };
}

/** In any of the ways in which RDF says the field, also those that we only read. */
function isOfField({ rdf }: Field, owner: Term): Condition {
  const termOf = (curie: Curie): Term => namedNode(expand(curie));
  const hasProperty = (terms: Term[]): Condition =>
    or(...terms.map((term) => equal(PREDICATE, term)));
  return or(
    ...rdf.flatMap(({ via, properties }) => {
      const own = Object.values(properties).map(termOf);
      if (!via) return and(equal(SUBJECT, owner), hasProperty(own));
      return [
        about({ subject: owner, predicate: termOf(via) }),
        and(hasProperty([TYPE, ...own]), fact(owner, termOf(via), SUBJECT)),
      ];
    }),
  );
}
