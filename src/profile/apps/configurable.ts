/** Reads an app's options from the Personal Reader's configuration vocabulary. */
import type { Term } from 'n3';
import { RDF, XSD } from '../../policy/rdf/terms.ts';
import { DATATYPES, inputsOf } from './answers.ts';
import { readGraph, type Described } from './graph.ts';
import type { Form, Input } from './records.ts';
import { AppError } from './wire.ts';

const MOST_INPUTS = 50;
const MOST_CHOICES = 200;
const MOST_CHARACTERS = 500;

function refuse(message: string): never {
  throw new AppError('bad_request', message);
}

/** The paper gives its terms no namespace, so they are known by their last part. */
function localName(iri: string): string {
  return iri.split(/[#/:]/).at(-1)!;
}

function all({ properties }: Described, name: string): Term[] {
  return [...properties]
    .filter(([property]) => localName(property) === name && !property.startsWith(RDF))
    .flatMap(([, terms]) => terms);
}

function text(node: Described, name: string): string | undefined {
  const [first, second] = all(node, name);
  if (second) refuse(`<${node.term.value}> has more than one ${name}.`);
  if (first && first.value.length > MOST_CHARACTERS) {
    refuse(`The ${name} of <${node.term.value}> is over ${MOST_CHARACTERS} characters.`);
  }
  return first?.value;
}

function words(node: Described): { id: string; name?: string; description?: string } {
  // Answers are kept by these, and a blank node's label is another at each reading.
  if (node.term.termType !== 'NamedNode') refuse('Every part of the description needs an IRI.');
  return { id: node.term.value, name: text(node, 'name'), description: text(node, 'description') };
}

function named(node: Described): { id: string; name: string; description?: string } {
  const { name, ...rest } = words(node);
  return { name: name?.trim() || refuse(`<${rest.id}> has no name.`), ...rest };
}

function count(node: Described, name: string): number | undefined {
  const given = text(node, name);
  if (given === undefined) return undefined;
  return /^\d{1,3}$/.test(given) ? Number(given) : refuse(`${name} must be from 0 to 999.`);
}

function readInput(node: Described): Input {
  const { id, ...rest } = words(node);
  const datatype = text(node, 'type') ?? `${XSD}string`;
  const type = datatype.replace(XSD, '');
  if (!Object.hasOwn(DATATYPES, type)) refuse(`<${id}> has the unknown type <${datatype}>.`);
  const min = count(node, 'minNumberOfInputValues') ?? 0;
  const max = count(node, 'maxNumberOfInputValues');
  const choices = [...new Set(all(node, 'selectableValue').map(({ value }) => value))];
  const isSelection =
    choices.length > 0 ||
    node.properties.get(`${RDF}type`)?.some(({ value }) => localName(value) === 'SelectionInput');
  if (choices.length > MOST_CHOICES) refuse(`<${id}> has over ${MOST_CHOICES} values.`);
  const odd = choices.find((choice) => !choice || !DATATYPES[type]!.fits(choice));
  if (odd !== undefined) refuse(`"${odd}" is no value of the type of <${id}>.`);
  const most = Math.min(max ?? Infinity, isSelection ? choices.length : Infinity);
  if (most < Math.max(min, 1)) refuse(`No answer can fit <${id}>.`);
  return { id, ...rest, type, min, max, ...(isSelection && { choices }) };
}

export async function readConfigurable(description: string, origin: string): Promise<Form> {
  const nodes = await readGraph(description, origin);
  const parts = (node: Described, name: string): Described[] => {
    const terms = all(node, name);
    if (terms.length === 0) refuse(`<${node.term.value}> has no ${name}.`);
    if (terms.length > MOST_INPUTS) refuse(`A form has at most ${MOST_INPUTS} inputs.`);
    return terms.map(({ value }) => nodes.get(value) ?? refuse(`<${value}> is not described.`));
  };
  const [root, second] = [...nodes.values()].filter(
    (node) => all(node, 'hasConfigurableItem').length > 0,
  );
  if (!root || second) refuse('The description must have one Configurable, with items.');
  const items = parts(root, 'hasConfigurableItem').map((item) => ({
    ...named(item),
    inputs: parts(item, 'input').map(readInput),
  }));
  const form = { ...named(root), items };
  const ids = inputsOf(form).map(({ id }) => id);
  if (ids.length > MOST_INPUTS) refuse(`A form has at most ${MOST_INPUTS} inputs.`);
  if (new Set(ids).size < ids.length) refuse('An input belongs to one item only.');
  return form;
}
