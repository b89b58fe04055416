/** RDF that an app sends, in Turtle or RDF/XML. No link in it is followed. */
import { Parser, type Quad, type Term } from 'n3';
import { parseMarkup } from '../../people/files/markup.ts';
import { parseRdfXml } from '../../people/files/rdf.ts';
import { AppError } from './wire.ts';

/** The properties of each subject, in the order of the text. */
export type Described = { term: Term; properties: Map<string, Term[]> };

export async function readGraph(text: string, origin: string): Promise<Map<string, Described>> {
  const nodes = new Map<string, Described>();
  for (const { subject, predicate, object } of await parse(text, `${origin}/`)) {
    const node = nodes.get(subject.value) ?? { term: subject, properties: new Map() };
    const known: Term[] = node.properties.get(predicate.value) ?? [];
    if (!known.some((term) => term.equals(object))) known.push(object);
    nodes.set(subject.value, node);
    node.properties.set(predicate.value, known);
  }
  return nodes;
}

async function parse(text: string, baseIRI: string): Promise<Quad[]> {
  try {
    if (!/^\s*<(\?xml|rdf:RDF)\s/.test(text)) {
      return new Parser({ format: 'Turtle', baseIRI }).parse(text);
    }
    if (text.includes('<!ENTITY')) throw new Error('Entities are not expanded.');
    if (!(await parseMarkup(text, 'rdf', true)).complete) throw new Error('It is cut short.');
    return await parseRdfXml(text, 'rdf', baseIRI);
  } catch (error) {
    throw new AppError('bad_request', `The RDF cannot be read. ${(error as Error).message}`);
  }
}
