/** UserQL: asking for stored statements by what they say and by their metadata. */
import * as v from 'valibot';
import { readGraph } from './graph.ts';
import type { StoredStatement } from './records.ts';
import { INSTANT, IRI, PERCENT, VALUE } from './schemas.ts';
import { isValid, membersOf, termOf } from './user-rdf.ts';
import { AppError } from './wire.ts';

const MATCHED = ['subject', 'predicate', 'ambit', 'scope', 'creator', 'replaces'] as const;

export const USER_QUERY = v.partial(
  v.strictObject({
    ...v.entriesFromList(MATCHED, IRI),
    object: VALUE,
    minConfidence: PERCENT,
    minTrust: PERCENT,
    validAt: INSTANT,
    includeDeleted: v.boolean(),
    orderBy: v.picklist(['createdAt', 'confidence', 'trust']),
    limitResult: v.pipe(v.number(), v.integer(), v.minValue(1)),
    useStrategy: v.picklist(['topKHighest', 'latest']),
  }),
);

export type UserQuery = v.InferOutput<typeof USER_QUERY>;

/** Give it only what the asker may read: a limit or a strategy would betray the rest. */
export function runUserQl(
  query: UserQuery,
  statements: StoredStatement[],
  now: number,
): StoredStatement[] {
  const { object, minConfidence = 0, minTrust = 0, validAt = now, useStrategy } = query;
  let found = statements
    .filter(
      (statement) =>
        MATCHED.every((name) => query[name] === undefined || query[name] === statement[name]) &&
        (!object || termOf(object).equals(termOf(statement.object))) &&
        (statement.confidence ?? 0) >= minConfidence &&
        (statement.trust ?? 0) >= minTrust &&
        isValid(statement, validAt) &&
        (query.includeDeleted || statement.deletedAt === undefined),
    )
    .sort(highest('createdAt'));
  if (useStrategy === 'latest') found = firstOfEachProperty(found);
  if (useStrategy === 'topKHighest') {
    found = found.sort(highest('confidence')).slice(0, query.limitResult ?? 1);
  }
  if (query.orderBy) found.sort(highest(query.orderBy));
  return found.slice(0, query.limitResult);
}

function highest(name: NonNullable<UserQuery['orderBy']>) {
  return (a: StoredStatement, b: StoredStatement): number => (b[name] ?? -1) - (a[name] ?? -1);
}

function firstOfEachProperty(statements: StoredStatement[]): StoredStatement[] {
  const seen = new Set<string>();
  return statements.filter(({ subject, predicate }) => {
    const key = `${subject} ${predicate}`;
    return !seen.has(key) && seen.add(key);
  });
}

/** The JSON form of a query in RDF. */
export async function readUserQl(text: string, origin: string): Promise<object> {
  const [query, second] = (await readGraph(text, origin)).values();
  if (!query || second) throw new AppError('bad_request', 'The RDF must describe one ums:Query.');
  return membersOf(query);
}
