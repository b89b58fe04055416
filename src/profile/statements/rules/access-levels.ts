/** The trust paper's three levels of access to a resource, as rules on its statements. */
import type { Term } from '@rdfjs/types';
import { about, and, equal, or, PREDICATE, REQUESTER } from '../model/conditions.ts';
import type { Condition, StatementRule } from '../model/rule.ts';
import { iri } from '../rdf/vocabulary.ts';

/** The one that counts comes first. */
export const LEVELS = ['hasNoAccess', 'hasFullAccess', 'hasLimitedAccess'] as const;
export type Level = (typeof LEVELS)[number];

/** Limited access shows what describes a resource, and nothing of its content. */
const DESCRIPTION = (
  [
    'rdf:type',
    'rdfs:label',
    'rdfs:comment',
    'dc:title',
    'dc:description',
    'dct:title',
    'dct:description',
    'foaf:name',
    'schema:name',
    'schema:description',
  ] as const
).map(iri);

type Origin = Pick<StatementRule, 'id' | 'text' | 'line' | 'implicit'>;

export function isLevel(name: string): name is Level {
  return LEVELS.includes(name as Level);
}

export function rulesForLevel(
  level: Level,
  [person, resource]: Term[],
  body: Condition,
  origin: Origin,
): StatementRule[] {
  const holds = and(body, equal(person!, REQUESTER));
  const rule = (effect: 'allow' | 'deny', when: Condition): StatementRule => ({
    ...origin,
    effect,
    privileges: ['read'],
    when,
  });
  const onResource = about({ subject: resource }, holds);
  switch (level) {
    case 'hasFullAccess':
      return [rule('allow', onResource)];
    case 'hasLimitedAccess':
      return [
        rule('allow', and(onResource, or(...DESCRIPTION.map((each) => equal(PREDICATE, each))))),
      ];
    case 'hasNoAccess':
      return [rule('deny', onResource), rule('deny', about({ object: resource }, holds))];
  }
}
