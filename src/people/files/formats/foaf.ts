import type { Quad, Term } from 'n3';
import type { Contact } from '../../contact.ts';
import { ContactFileError } from '../error.ts';
import { accountOnService, attribute, toContact, type Person } from '../person.ts';
import { FILE_BASE, parseRdfXml, parseTurtle } from '../rdf.ts';
import { Reading } from '../reading.ts';
import type { TextFile } from '../text-file.ts';
import { clean } from '../text.ts';

const KNOWS = 'foaf:knows';
const FOAF = /^https?:\/\/xmlns\.com\/foaf\/0\.1\//;
const OTHER_PROPERTIES = new Map([
  ['http://www.w3.org/1999/02/22-rdf-syntax-ns#type', 'type'],
  ['http://www.w3.org/2000/01/rdf-schema#label', 'label'],
  ['http://purl.org/dc/elements/1.1/title', 'label'],
]);

/** Something that the file speaks of, with its FOAF properties. */
class Node {
  readonly term: Term;
  readonly properties = new Map<string, Node[]>();

  constructor(term: Term) {
    this.term = term;
  }

  /** Its address, unless that means something only inside this file. */
  get address(): string | undefined {
    const { termType, value } = this.term;
    return termType === 'NamedNode' && !value.startsWith(FILE_BASE) ? value : undefined;
  }

  all(...properties: string[]): Node[] {
    return properties.flatMap((property) => this.properties.get(property) ?? []);
  }

  texts(...properties: string[]): string[] {
    return this.all(...properties)
      .map((node) => clean(node.term.termType === 'Literal' ? node.term.value : node.address))
      .filter(Boolean);
  }

  get label(): string | undefined {
    return (
      this.texts('name', 'label')[0] ??
      (this.term.termType === 'Literal' ? this.term.value : this.address)
    );
  }
}

export async function readFoaf(
  file: TextFile,
  syntax: 'turtle' | 'xml',
): Promise<Reading | undefined> {
  const quads = await (syntax === 'xml' ? parseRdfXml : parseTurtle)(file.text(), file.name);
  return readFoafQuads(quads, file, FILE_BASE);
}

/** `base` is the document's own address. */
export function readFoafQuads(quads: Quad[], file: TextFile, base: string): Reading | undefined {
  if (!quads.some(({ predicate }) => FOAF.test(predicate.value))) return undefined;
  const nodes = toNodes(quads);
  const owner = findOwner(nodes, file, base);
  const reading = new Reading(file, {
    format: 'foaf',
    lists: owner ? [KNOWS] : [],
    owner: owner && (identityOf(owner) ?? namesOf(owner).find(Boolean)),
  });

  const factsOf = new Map<Node, Set<string>>();
  const give = (person: Node, ...facts: string[]): void => {
    if (person === owner) return;
    if (!factsOf.has(person)) factsOf.set(person, new Set());
    for (const fact of facts) factsOf.get(person)!.add(fact);
  };
  if (owner) {
    for (const known of owner.all('knows')) give(known, KNOWS);
    reading.note('file_note_foaf_owner', { name: namesOf(owner).find(Boolean) ?? file.name });
  } else {
    for (const person of nodes.filter(isPerson)) give(person);
    reading.note('file_note_foaf_no_knows');
  }
  for (const group of nodes) {
    const facts = attribute('foaf:group', group.label);
    for (const member of group.all('member')) give(member, ...facts);
  }

  [...factsOf].forEach(([node, facts], index) => {
    const contact = contactFor(node, [...facts], reading);
    if (contact) reading.add(contact);
    else reading.skipItem(index, 'file_skip_no_name');
  });
  return reading;
}

function toNodes(quads: Quad[]): Node[] {
  const nodes = new Map<string, Node>();
  const nodeFor = (term: Term): Node => {
    const key = `${term.termType} ${term.value}`;
    if (!nodes.has(key)) nodes.set(key, new Node(term));
    return nodes.get(key)!;
  };
  for (const { subject, predicate, object } of quads) {
    // The vocabulary has had both `family_name` and `familyName`.
    const property = FOAF.test(predicate.value)
      ? predicate.value.replace(FOAF, '').replaceAll('_', '').toLowerCase()
      : OTHER_PROPERTIES.get(predicate.value);
    if (!property) continue;
    const { properties } = nodeFor(subject);
    if (!properties.has(property)) properties.set(property, []);
    properties.get(property)!.push(nodeFor(object));
  }
  return [...nodes.values()];
}

function isPerson(node: Node): boolean {
  return node.texts('type').some((type) => type.replace(FOAF, '') === 'Person');
}

/** Whose acquaintances count. Friends of friends must not pass for the user's own. */
function findOwner(nodes: Node[], file: TextFile, base: string): Node | undefined {
  const knowers = nodes.filter((node) => node.all('knows').length > 0);
  if (knowers.length === 0) return undefined;
  const known = new Set(knowers.flatMap((node) => node.all('knows')));
  const local = ({ term }: Node): boolean =>
    term.termType === 'NamedNode' && term.value.startsWith(base);
  const topicsOf = (documents: Node[]): Node[] =>
    documents.flatMap((node) => node.all('primarytopic'));
  const clues = [
    topicsOf(nodes.filter(local)),
    topicsOf(nodes),
    knowers,
    knowers.filter((node) => !known.has(node)),
    knowers.filter((node) => local(node) && /#(?:me|i)$/.test(node.term.value)),
  ];
  const owner = clues.find((candidates) => new Set(candidates).size === 1)?.[0];
  if (!owner) throw new ContactFileError('file_foaf_no_owner', { file: file.name });
  return owner;
}

/** FOAF knows a person by their address, their mailbox or its checksum. */
function identityOf(node: Node): string | undefined {
  return node.address ?? node.texts('mbox', 'mboxsha1sum')[0]?.toLowerCase();
}

function namesOf(node: Node): (string | undefined)[] {
  const parts = [
    node.texts('givenname', 'firstname'),
    node.texts('familyname', 'lastname', 'surname'),
  ];
  const joined = clean(parts.map(([first]) => first).join(' '));
  return [...node.texts('name'), joined, ...node.texts('nick', 'label'), node.label];
}

function contactFor(node: Node, facts: string[], reading: Reading): Contact | undefined {
  const accounts = node.all('account', 'holdsaccount');
  const pages = [
    ...node.texts('homepage', 'weblog', 'account', 'holdsaccount'),
    node.address ?? '',
  ];
  const person: Person = {
    names: namesOf(node),
    emails: node.texts('mbox'),
    phones: node.texts('phone'),
    urls: pages,
    accounts: accounts.flatMap((account) =>
      accountOnService(
        account.texts('accountservicehomepage')[0] ?? '',
        account.texts('accountname')[0] ?? '',
      ),
    ),
  };
  const contact = toContact(person, 'card', reading);
  const declared = (kind: string, ...properties: string[]): string[] =>
    node.all(...properties).flatMap(({ label }) => attribute(kind, label));
  const attributes = [
    ...declared('interest', 'interest', 'topicinterest'),
    ...declared('location', 'basednear'),
    ...declared('employer', 'workplacehomepage'),
  ];
  return (
    contact && { ...contact, site: 'foaf', id: identityOf(node) ?? contact.id, facts, attributes }
  );
}
