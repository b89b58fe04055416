/**
 * Which items a request asks for. That depends on the properties that it names and never on values:
 * an app can tell when a window opens, and could else use that to test its guesses.
 */
import { PREFIXES } from '../statements/index.ts';
import { allItems, cardItems, statementItem, type Item } from './items.ts';
import type { Holdings } from './holdings.ts';
import { BASE } from './names.ts';
import { itemsFor } from './open-social.ts';
import type { UserQuery } from './user-ql.ts';
import { holds, UMS } from './user-rdf.ts';

export interface Asked {
  items: Item[];
  isBroad?: boolean;
  /** A query may use these too, but the user is not troubled with them. */
  besides?: Item[];
}

/** Many fields have these, so they say what a query is after only where it names nothing else. */
const COMMON = [`${PREFIXES.rdf}type`, `${PREFIXES.vcard}value`];

export function askedByFields({ card }: Holdings, fields: string[]): Asked {
  const all = cardItems(card);
  const items = [...new Set(fields.flatMap((name) => itemsFor(name, all)))];
  return { items: items.map((item) => ({ ...item, wanted: item.entry!.quads })) };
}

export function askedByUserQl(holdings: Holdings, query: UserQuery, origin: string): Asked {
  const { predicate, creator, includeDeleted, validAt } = query;
  const items = holdings.statements
    .filter(
      (each) =>
        (predicate === undefined || each.predicate === predicate) &&
        (creator !== origin || each.creator === origin) &&
        (includeDeleted || each.deletedAt === undefined) &&
        (includeDeleted || validAt !== undefined || holds(each, holdings.now.getTime())),
    )
    .map((each) => statementItem(each.id, each));
  return { items, isBroad: predicate === undefined };
}

export async function askedBySparql(holdings: Holdings, sparql: string): Promise<Asked> {
  const { parseQuery, patternsOf, simplify } = await import('../statements/sparql/index.ts');
  const patterns = patternsOf(simplify(parseQuery(sparql, { base: BASE })).query).flat();
  const statements = holdings.statements.filter((each) => holds(each, holdings.now.getTime()));
  const all = allItems({ card: holdings.card, statements });
  if (patterns.some(([, predicate]) => predicate!.termType !== 'NamedNode')) {
    return { items: all, isBroad: true };
  }
  const named = patterns.map(([, predicate]) => predicate!.value);
  const telling = named.filter((iri) => !COMMON.includes(iri));
  const isBroad = named.some((iri) => iri.startsWith(UMS));
  const having = ({ quads }: Item, iris: string[]) =>
    quads.filter(({ predicate }) => iris.includes(predicate.value));
  const isAsked = (item: Item) =>
    having(item, telling.length > 0 ? telling : named).length > 0 || (isBroad && !!item.statement);
  return {
    items: all
      .filter(isAsked)
      .map((item) => (item.statement ? item : { ...item, wanted: having(item, named) })),
    isBroad,
    besides: all.filter(
      (item) => !isAsked(item) && having(item, named).length + Number(isTyped(item, named)) > 0,
    ),
  };
}

/** Each stored statement is also a `ums:Statement`. */
function isTyped({ statement }: Item, named: string[]): boolean {
  return !!statement && named.includes(`${PREFIXES.rdf}type`);
}
