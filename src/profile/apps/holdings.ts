/** The user's knowledge base: their profile, their people, and what apps have stored. */
import type { Quad, Quad_Object } from '@rdfjs/types';
import { DataFactory } from 'n3';
import type { Directory, Person } from '../../people/directory.ts';
import type { Card } from '../card/card.ts';
import { asIri, KINDS } from '../card/kinds.ts';
import { CARD_SITE } from '../card/things.ts';
import type { OwnerData } from '../statements/index.ts';
import { iri, type Curie } from '../statements/rdf/vocabulary.ts';
import { cardItems } from './items.ts';
import { BASE, ME } from './names.ts';
import type { App, StoredStatement } from './records.ts';
import type { Sources } from './rules.ts';
import { holds, tripleOf } from './user-rdf.ts';

const { literal, namedNode, quad } = DataFactory;

export interface Holdings extends Sources, Pick<Directory, 'people' | 'isUnread'> {
  card: Card;
  /** The user's own. */
  webIds: string[];
  apps: App[];
  statements: StoredStatement[];
  now: Date;
}

export function addressOf({ id, contacts }: Person): string {
  const webId = contacts.find(({ site }) => site === CARD_SITE)?.id;
  return webId ? asIri(webId) : `urn:hedgerow:person:${asName(id)}`;
}

function personQuads(person: Person): Quad[] {
  const node = namedNode(addressOf(person));
  const say = (property: Curie, objects: Quad_Object[]): Quad[] =>
    objects.map((object) => quad(node, iri(property), object));
  const all = (read: (contact: Person['contacts'][number]) => string[] | string | undefined) => [
    ...new Set(person.contacts.flatMap((contact) => read(contact) ?? [])),
  ];
  const link = (address: string) => namedNode(asIri(address));
  return [
    quad(namedNode(ME), iri('foaf:knows'), node),
    ...say('rdf:type', [iri('foaf:Person')]),
    ...say('foaf:name', [literal(person.name)]),
    ...say(
      'foaf:mbox',
      all(({ emails }) => emails).map((each) => link(KINDS.email.iri!(each))),
    ),
    ...say(
      'foaf:phone',
      all(({ phones }) => phones).map((each) => link(KINDS.phone.iri!(each))),
    ),
    ...say('foaf:account', all(({ url }) => url).map(link)),
    ...say(
      'hr:fact',
      person.facts.map((fact) => literal(fact)),
    ),
    ...say('hr:trust', [literal(person.trust.toFixed(2), iri('xsd:decimal'))]),
  ];
}

function appQuads({ origin, categories }: App): Quad[] {
  return categories.map((name) =>
    quad(namedNode(origin), iri('hr:memberOf'), namedNode(`urn:hedgerow:apps#${asName(name)}`)),
  );
}

function asName(text: string): string {
  return encodeURIComponent(text.replace(/\p{Cs}/gu, ''));
}

function selfQuads(webIds: string[]): Quad[] {
  return [
    quad(namedNode(ME), iri('rdf:type'), iri('foaf:Person')),
    ...webIds.map((webId) => quad(namedNode(ME), iri('owl:sameAs'), namedNode(webId))),
  ];
}

/** No app can talk its way into a rule: conditions believe its statements only once the user does. */
export function ownerData(holdings: Holdings): OwnerData {
  const { card, people, statements, now } = holdings;
  const holding = statements.filter((each) => holds(each, now.getTime()));
  return {
    statements: [
      ...cardItems(card).flatMap(({ quads }) => quads),
      ...holding.filter(({ trust }) => trust === 100).map(tripleOf),
    ],
    offered: holding.filter(({ trust }) => trust !== 100).map(tripleOf),
    background: [
      ...selfQuads(holdings.webIds),
      ...holdings.apps.flatMap(appQuads),
      ...people.flatMap(personQuads),
    ],
    base: BASE,
  };
}
