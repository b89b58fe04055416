/** Puts items before the statement evaluator, and gives one verdict on each. */
import { DataFactory, type Quad } from 'n3';
import { Guard, toNQuads, type Privilege } from '../statements/index.ts';
import { iri } from '../statements/rdf/vocabulary.ts';
import { ownerData, type Holdings } from './holdings.ts';
import type { Item } from './items.ts';
import type { App } from './records.ts';
import type { Row } from './review.ts';
import { causeOf, graphOf, rulesFor, verdictOf } from './rules.ts';

const { namedNode, quad } = DataFactory;

export interface Judged extends Item, Pick<Row, 'verdict' | 'causes' | 'isPartial'> {
  /** What the app may have of it. */
  permitted: Quad[];
}

export async function judgeItems(
  holdings: Holdings,
  app: App,
  items: Item[],
  privilege: Privilege = 'read',
): Promise<Judged[]> {
  const { origin: requester, categories } = app;
  const at = holdings.now;
  const { policies, causes } = rulesFor(holdings, items, requester, at);
  const placed = items.flatMap(({ quads }, position) =>
    quads.map((each) => quad(each.subject, each.predicate, each.object, graphOf(position))),
  );
  // A rule may write the app's address with a final slash.
  const alias = quad(namedNode(requester), iri('owl:sameAs'), namedNode(`${requester}/`));
  const { background = [], ...data } = ownerData(holdings);
  const guard = new Guard(policies, { ...data, background: [...background, alias] });
  const judgements = await guard.judge({ requester, categories, at, privilege }, placed);

  return items.map((item): Judged => {
    const own = judgements.splice(0, item.quads.length);
    const citing = (some: typeof own) => [
      ...new Set(some.flatMap(({ rules }) => rules.map(({ id }) => causes.get(id)!))),
    ];
    // A default is no rule, and leaves the user to be asked.
    const denials = own.filter(({ verdict, basis }) => verdict === 'denied' && basis !== 'default');
    // FOAF and vCard say one value twice, and a denial of either must hide both.
    if (denials.length > 0) {
      return { ...item, verdict: 'denied', causes: citing(denials), permitted: [] };
    }
    const permitted = item.quads.filter((_, position) => own[position]!.verdict === 'allowed');
    if ((item.wanted ?? item.quads).every((each) => permitted.includes(each))) {
      return { ...item, verdict: 'allowed', causes: citing(own), permitted };
    }
    const against = verdictOf(holdings.categories, item, at).rules;
    const isPartial = permitted.length > 0;
    return { ...item, verdict: 'undecided', causes: against.map(causeOf), isPartial, permitted };
  });
}

export function rowOf(judged: Judged): Row {
  const { key, topic, text, statement, verdict, causes, isPartial, quads } = judged;
  const lines = toNQuads(quads).trimEnd().split('\n');
  return { key, topic, text, statement, verdict, causes, isPartial, lines };
}
