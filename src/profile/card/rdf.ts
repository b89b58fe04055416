/** A card as RDF statements. The same card always gives the same ones, blank nodes included. */
import { DataFactory } from 'n3';
import type { NamedNode, Quad, Quad_Object, Quad_Subject } from 'n3';
import type { CardFile, Entry } from './card.ts';
import type { Field } from './fields.ts';
import { KINDS } from './kinds.ts';
import type { Kind } from './kinds.ts';
import { expand } from './terms.ts';
import type { Curie } from './terms.ts';

const { blankNode, literal, namedNode, quad } = DataFactory;

const term = (curie: Curie): NamedNode => namedNode(expand(curie));

function termFor({ iri, datatype }: Kind, value: string): Quad_Object {
  return iri ? namedNode(iri(value)) : literal(value, datatype && term(datatype));
}

/** What a field says of the person with the WebID `owner`. */
export function fieldQuads(field: Field, entries: Entry[], owner: string): Quad[] {
  const person = namedNode(owner);
  const shapes = field.rdf.filter(({ readOnly }) => !readOnly);
  return entries.flatMap((entry, position) =>
    shapes.flatMap(({ via, type, properties }, variant) => {
      const node: Quad_Subject = via ? blankNode(`${field.id}_${position}_${variant}`) : person;
      const parts = field.parts.filter(({ id }) => entry[id] && properties[id]);
      return [
        ...(via ? [quad(person, term(via), node)] : []),
        ...(type ? [quad(node, term('rdf:type'), term(type))] : []),
        ...parts.map(({ id, kind }) =>
          quad(node, term(properties[id]!), termFor(KINDS[kind], entry[id]!)),
        ),
      ];
    }),
  );
}

/** A file's description: all that `preview` gives. `address` is where its content is. */
export function fileQuads(file: CardFile, owner: string, address: string): Quad[] {
  const [person, node] = [namedNode(owner), namedNode(address)];
  const ties: Curie[] = file.isPortrait ? ['foaf:img', 'vcard:hasPhoto'] : ['foaf:made'];
  const type = file.type.startsWith('image/') ? 'foaf:Image' : 'foaf:Document';
  return [
    ...ties.map((tie) => quad(person, term(tie), node)),
    quad(node, term('rdf:type'), term(type)),
    quad(node, term('dcterms:title'), literal(file.title)),
    ...(file.description
      ? [quad(node, term('dcterms:description'), literal(file.description))]
      : []),
    quad(node, term('dcterms:format'), literal(file.type)),
    quad(node, term('dcat:byteSize'), literal(String(file.size), term('xsd:nonNegativeInteger'))),
  ];
}
