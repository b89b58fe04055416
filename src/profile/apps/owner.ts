/** The user's own view: queries over all that Hedgerow knows, a check of it, and the export as PPO. */
import type { Quad, Term } from '@rdfjs/types';
import { DataFactory } from 'n3';
import { indexPeople } from '../../policy/index.ts';
import { FIELDS } from '../card/fields.ts';
import { expand } from '../card/terms.ts';
import { CARD_SITE } from '../card/things.ts';
import { exportPpo, Guard, toNQuads, type AccessRequest, type Note } from '../statements/index.ts';
import { leavesOf, REQUESTER, termsOf } from '../statements/model/conditions.ts';
import { nameIfLoose } from '../statements/rdf/terms.ts';
import { iri } from '../statements/rdf/vocabulary.ts';
import { addressOf, ownerData, type Holdings } from './holdings.ts';
import { allItems } from './items.ts';
import { judgeItems } from './judge.ts';
import { ME, valueText } from './names.ts';
import { resultJson } from './results.ts';
import { reify, valueOf } from './user-rdf.ts';

const { blankNode, literal, namedNode, quad } = DataFactory;

export const MOST_ROWS = 500;

export type Table =
  | { answer: boolean }
  | {
      columns: string[];
      rows: string[][];
      total: number;
      download: { name: string; text: string };
    };

function guardOf(holdings: Holdings, more: Quad[], { believesApps = false } = {}): Guard {
  const { offered = [], background = [], statements, ...rest } = ownerData(holdings);
  return new Guard(
    holdings.documents.map(({ policy }) => policy),
    {
      ...rest,
      ...(believesApps ? { statements: [...statements, ...offered] } : { statements, offered }),
      background: [...background, ...more],
    },
  );
}

/** Those who could ask: contacts with no WebID cannot, and there may be many thousands of them. */
function requesters({ documents, people, apps }: Holdings): AccessRequest[] {
  const named = documents
    .flatMap(({ policy }) => policy.rules.flatMap(({ when }) => leavesOf(when)))
    .map((leaf) => (leaf.kind === 'compare' ? termsOf(leaf) : []))
    .filter((terms) => terms.some((term) => term.equals(REQUESTER)))
    .flatMap((terms) => terms.filter(({ termType }) => termType === 'NamedNode'))
    .map((term) => nameIfLoose(term) ?? term.value);
  const webIds = people.map(addressOf).filter((address) => address.startsWith('http'));
  const all = new Set([...named, ...webIds, ...apps.map(({ origin }) => origin)]);
  return [{}, ...[...all].map((requester) => ({ requester }))];
}

function indexOf({ people, isUnread }: Holdings) {
  return indexPeople(people, { unread: isUnread });
}

/** `hr:gets`: what each app is answered, and what the category policy gives each person. */
async function accessInForce(holdings: Holdings): Promise<Quad[]> {
  const { apps, people, categories, now } = holdings;
  const items = allItems(holdings);
  const gets = (who: string, position: number) =>
    quad(namedNode(who), iri('hr:gets'), blankNode(`item${position}`));
  const [index, strangers] = [indexOf(holdings), indexPeople([{ id: '', facts: [] }])];
  const quads = items.flatMap(({ topic, text, thing, entry }, position) => {
    const among = (some: typeof index) => {
      const { full, preview } = categories.audience(thing!, some, { at: now });
      return (id: string) => full.has(id) || (!entry && preview.has(id));
    };
    const has = thing ? among(index) : () => false;
    return [
      quad(blankNode(`item${position}`), iri('hr:kind'), literal(topic.replace(/^\w+:/, ''))),
      quad(blankNode(`item${position}`), iri('hr:value'), literal(text)),
      ...people.filter(({ id }) => has(id)).map((person) => gets(addressOf(person), position)),
      ...(thing && among(strangers)('') ? [gets(iri('hr:anonymous').value, position)] : []),
    ];
  });
  for (const app of apps) {
    (await judgeItems(holdings, app, items)).forEach(({ permitted }, position) => {
      if (permitted.length > 0) quads.push(gets(app.origin, position));
    });
  }
  return quads;
}

export async function ownerQuery(holdings: Holdings, sparql: string): Promise<Table> {
  const result = await guardOf(holdings, [
    ...holdings.statements.flatMap((statement) => reify(statement, ME)),
    ...(/gets\b/.test(sparql) ? await accessInForce(holdings) : []),
  ]).ownerQuery(sparql, requesters(holdings));
  if (result.type === 'ask') return { answer: result.answer };
  const show = (term?: Term): string => {
    if (term?.termType === 'BlankNode') return `_:${term.value}`;
    return term ? valueText(valueOf(term)) : '';
  };
  const table = (columns: string[], rows: (Term | undefined)[][]) => ({
    columns,
    rows: rows.slice(0, MOST_ROWS).map((row) => row.map(show)),
    total: rows.length,
  });
  if (result.type === 'construct') {
    const rows = result.statements.map((each) => [each.subject, each.predicate, each.object]);
    const download = { name: 'hedgerow-query.nt', text: toNQuads(result.statements) };
    return { ...table(['subject', 'predicate', 'object'], rows), download };
  }
  const rows = result.rows.map((row) => result.variables.map((name) => row[name]));
  const download = { name: 'hedgerow-query.json', text: JSON.stringify(resultJson(result)) };
  return { ...table(result.variables, rows), download };
}

/** Here what apps have stored is taken at its word, to see whether it fits the rest. */
export async function checkConsistency(holdings: Holdings): Promise<Note[]> {
  const single = FIELDS.filter(({ many }) => !many)
    .flatMap(({ rdf }) => rdf.flatMap(({ via, properties }) => via ?? Object.values(properties)))
    .map((each) => quad(namedNode(expand(each)), iri('rdf:type'), iri('owl:FunctionalProperty')));
  const findings = await guardOf(holdings, single, { believesApps: true }).check(
    requesters(holdings),
  );
  return findings.map(({ code, params, message }) => ({ code, params, message }));
}

export function policyAsPpo(holdings: Holdings, owner: string): { turtle: string; losses: Note[] } {
  const contacts = new Map(holdings.people.map((person) => [person.id, person.contacts]));
  return exportPpo(holdings.categories, {
    owner,
    card: holdings.card,
    people: indexOf(holdings),
    webIdsOf: (person) =>
      contacts.get(person)?.flatMap(({ site, id }) => (site === CARD_SITE ? id : [])) ?? [],
  });
}
