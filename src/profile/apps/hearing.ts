/** For each kind of request: what it asks for, with the verdicts, and what the app then gets. */
import { Guard, makeRule } from '../statements/index.ts';
import { askedByFields, askedBySparql, askedByUserQl } from './asked-for.ts';
import type { Holdings } from './holdings.ts';
import { statementItem } from './items.ts';
import { judgeItems, type Judged } from './judge.ts';
import { BASE, ME } from './names.ts';
import { knownFields, personFrom } from './open-social.ts';
import type { Request } from './protocol.ts';
import type { App, StoredStatement } from './records.ts';
import { blamingQuery, resultJson } from './results.ts';
import { runUserQl } from './user-ql.ts';
import { present, reify, type Offer } from './user-rdf.ts';
import { AppError } from './wire.ts';

/** For each app, with those that it has replaced or retracted. */
export const MOST_STORED = 1000;

/** In milliseconds. */
const QUERY_TIME = 3000;

export interface Conclusion {
  result: object;
  stored?: StoredStatement[];
  /** The ids of the statements that no longer hold. */
  retired?: string[];
}

export interface Hearing {
  judged: Judged[];
  /** What the app gets too, by a rule, though it did not ask for it by name. */
  besides?: Judged[];
  isBroad?: boolean;
  conclude(): Conclusion | Promise<Conclusion>;
}

export const isAllowed = ({ verdict }: Judged): boolean => verdict === 'allowed';

const ALL = {
  rules: [makeRule({ id: 'all', effect: 'allow', statements: [{}], who: 'everyone' })],
};

export async function hear(
  holdings: Holdings,
  app: App,
  request: Exclude<Request, { method: 'hello' | 'configure' }>,
): Promise<Hearing> {
  const { now } = holdings;
  const byId = new Map(holdings.statements.map((statement) => [statement.id, statement]));
  const storedIn = (judged: Judged[]) =>
    judged.filter(isAllowed).flatMap(({ key }) => byId.get(key) ?? []);

  switch (request.method) {
    case 'person': {
      const fields = knownFields(request.fields);
      const judged = await judgeItems(holdings, app, askedByFields(holdings, fields).items);
      const person = personFrom(fields, judged.filter(isAllowed), now);
      const isBroad = request.fields?.includes('@all');
      return { judged, isBroad, conclude: () => ({ result: { person } }) };
    }
    case 'statements': {
      const { items, isBroad } = askedByUserQl(holdings, request.query, app.origin);
      const judged = await judgeItems(holdings, app, items);
      const statements = runUserQl(request.query, storedIn(judged), now.getTime()).map(present);
      return { judged, isBroad, conclude: () => ({ result: { statements } }) };
    }
    case 'query': {
      const {
        items,
        besides = [],
        isBroad,
      } = await blamingQuery(() => askedBySparql(holdings, request.sparql));
      const all = await judgeItems(holdings, app, [...items, ...besides]);
      const statements = [
        ...all.flatMap(({ permitted }) => permitted),
        ...storedIn(all).flatMap((statement) => reify(statement, ME)),
      ];
      // The engine never holds anything else, so not even its speed can tell of the rest.
      const guard = new Guard(ALL, { statements, base: BASE }, { timeLimit: QUERY_TIME });
      return {
        judged: all.slice(0, items.length),
        besides: all.slice(items.length),
        isBroad,
        conclude: async () => ({
          result: resultJson(await blamingQuery(() => guard.query(request.sparql, {}))),
        }),
      };
    }
    case 'store':
      return hearOffers(holdings, app, request.offers);
    case 'retract': {
      const own = ownStatements(holdings, app, request.ids);
      const items = own.map((statement) => statementItem(statement.id, statement));
      const judged = await judgeItems(holdings, app, items, 'delete');
      const retired = storedIn(judged).map(({ id }) => id);
      return { judged, conclude: () => ({ result: { ids: retired }, retired }) };
    }
  }
}

/** The error is the same for another app's statement as for none. */
function ownStatements(
  { statements }: Holdings,
  { origin }: App,
  ids: string[],
): StoredStatement[] {
  if (new Set(ids).size < ids.length) throw new AppError('bad_request', 'An id is given twice.');
  return ids.map((id) => {
    const found = statements.find((each) => each.id === id);
    if (found?.creator !== origin || found.deletedAt !== undefined) {
      throw new AppError('bad_request', `${id} is no present statement of this app.`);
    }
    // Rules read it, so taking it away could lift a denial.
    if (found.trust === 100) {
      throw new AppError(
        'bad_request',
        `The user trusts ${id} fully, and only they can remove it.`,
      );
    }
    return found;
  });
}

async function hearOffers(holdings: Holdings, app: App, offers: Offer[]): Promise<Hearing> {
  const { origin: creator } = app;
  ownStatements(
    holdings,
    app,
    offers.flatMap(({ replaces }) => replaces ?? []),
  );
  const count = holdings.statements.filter((each) => each.creator === creator).length;
  if (count + offers.length > MOST_STORED) {
    throw new AppError('full', `An app may store ${MOST_STORED} statements.`);
  }
  const items = offers.map((offer, position) =>
    statementItem(`offer-${position}`, { ...offer, creator }),
  );
  const created = await judgeItems(holdings, app, items, 'create');
  const updated = await judgeItems(holdings, app, items, 'update');
  const judged = offers.map(({ replaces }, position) => (replaces ? updated : created)[position]!);
  return {
    judged,
    conclude() {
      const createdAt = holdings.now.getTime();
      const made = offers.map((offer, position) => {
        const id = `urn:uuid:${crypto.randomUUID()}`;
        return isAllowed(judged[position]!) ? { ...offer, id, creator, createdAt } : undefined;
      });
      const stored = made.filter((statement) => statement !== undefined);
      const retired = stored.flatMap(({ replaces }) => replaces ?? []);
      return { result: { ids: made.map((statement) => statement?.id ?? null) }, stored, retired };
    },
  };
}
