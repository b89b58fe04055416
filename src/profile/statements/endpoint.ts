/**
 * The owner's data at a SPARQL endpoint. The endpoint never gets the requester's query: a CONSTRUCT
 * could disguise a statement, and its answer lacks what the rules' conditions rest on. It is asked
 * for the statements that the query and the conditions can read, and these are guarded as usual.
 */
import type { Quad, Term } from '@rdfjs/types';
import { StatementError } from './error.ts';
import { MAPPING_CLASSES, MAPPING_PROPERTIES, Mappings } from './evaluate/mappings.ts';
import type { OwnerData } from './guard.ts';
import { leavesOf, termsOf } from './model/conditions.ts';
import type { StatementPolicy } from './model/rule.ts';
import { TermWriter } from './rdf/nquads.ts';
import { keyOf, nameIfLoose, POSITIONS, statementOf, termOf } from './rdf/terms.ts';
import type { ReadOptions } from './rdf/turtle.ts';
import { TYPE } from './rdf/vocabulary.ts';
import { readResults } from './sparql/results.ts';

/** SPARQL results as JSON text, or a whole document. */
export type EndpointAnswer = { json: string } | { statements: Quad[] };

/** Subject, predicate and object. Only an address narrows a position. */
type Wanted = (Term | undefined)[];

const EVERYTHING: Wanted[] = [[]];
const MAPPINGS: Wanted[] = [
  ...MAPPING_PROPERTIES.map((each) => [undefined, each]),
  ...MAPPING_CLASSES.map((each) => [undefined, TYPE, each]),
];

/** `ask` sends one SELECT query to the endpoint. A query that is refused sends none. */
export async function readEndpoint(
  ask: (select: string) => Promise<EndpointAnswer>,
  policy: StatementPolicy | readonly StatementPolicy[],
  query: string,
  options: ReadOptions = {},
): Promise<Pick<OwnerData, 'statements' | 'unionGraph'>> {
  const { parseQuery, patternsOf, simplify } = await import('./sparql/index.ts');
  const asked = patternsOf(simplify(parseQuery(query, options)).query).flat();
  const fetch = async (wanted: Wanted[]): Promise<Quad[]> =>
    statementsIn(await ask(selectFor(wanted)));

  const policies = [policy].flat();
  const properties = propertiesRead(policies);
  if (!properties) return withoutCopies(await fetch(EVERYTHING));
  const own = policies.flatMap(({ facts = [] }) => facts);
  const read =
    properties.length > 0
      ? sourcesOf(properties, new Mappings([...own, ...(await fetch(MAPPINGS))]))
      : [];
  // All in one answer, since a blank node has no name outside it.
  return withoutCopies(
    await fetch([...asked, ...MAPPINGS, ...read.map((each) => [undefined, each])]),
  );
}

/** Undefined if that could be any: bare names, and the category policy's people, are looked for everywhere. */
function propertiesRead(policies: StatementPolicy[]): Term[] | undefined {
  const conditions = policies
    .flatMap(({ rules, inferences = [] }) => [...rules, ...inferences])
    .map(({ when }) => when);
  const properties = conditions
    .flatMap(leavesOf)
    .flatMap((leaf) => (leaf.kind === 'fact' ? leaf.predicate : []));
  const terms = [
    ...conditions.flatMap(termsOf),
    ...policies.flatMap(({ facts = [] }) =>
      facts.flatMap(({ subject, object }) => [subject, object]),
    ),
  ];
  const isOpen =
    policies.some(({ notation }) => notation === 'categories') ||
    properties.some(({ termType }) => termType !== 'NamedNode') ||
    terms.some((term) => nameIfLoose(term) !== undefined);
  return isOpen ? undefined : properties;
}

/** The properties from which the mappings conclude one of these. */
function sourcesOf(properties: Term[], mappings: Mappings): Term[] {
  const keys = new Set(properties.map((each) => mappings.key(each)));
  for (const key of keys) {
    for (const source of [...mappings.subProperties.get(key), ...mappings.inverses.get(key)])
      keys.add(source);
  }
  return [...keys]
    .flatMap((key) => [...mappings.aliases(key)])
    .filter((key) => key[0] === '<')
    .map(termOf);
}

function selectFor(wanted: Wanted[]): string {
  const writer = new TermWriter();
  const branches = new Set(
    wanted.map((terms) => {
      const fixed = ['?s', '?p', '?o'].map((name, index) => {
        const term = terms[index];
        return term?.termType === 'NamedNode' ? `VALUES ${name} { ${writer.term(term)} } ` : '';
      });
      return `{ ${fixed.join('')}?s ?p ?o }`;
    }),
  );
  const any = branches.has('{ ?s ?p ?o }') ? '?s ?p ?o' : [...branches].join(' UNION ');
  const body = `{ ${any} } UNION { GRAPH ?g { ${any} } }`;
  // Endpoints cut long answers off without a word, so the answer carries its own count.
  return `SELECT ?total ?s ?p ?o ?g WHERE { { SELECT (COUNT(*) AS ?total) WHERE { ${body} } } UNION ${body} }`;
}

function statementsIn(answer: EndpointAnswer): Quad[] {
  if ('statements' in answer) return answer.statements;
  const rows = rowsIn(answer.json);
  const found = rows.flatMap(({ s, p, o, g }) =>
    s && p && o ? statementOf(s, p, o, ...(g ? [g] : [])) : [],
  );
  const total = rows.find((row) => row.total)?.total?.value;
  if (total === undefined || Number(total) !== found.length)
    throw new StatementError('statements_endpoint_partial');
  return [
    ...new Map(
      found.map((each) => [POSITIONS.map((position) => keyOf(each[position])).join('\n'), each]),
    ).values(),
  ];
}

function rowsIn(json: string): Partial<Record<string, Term>>[] {
  try {
    const result = readResults(JSON.parse(json));
    if (result.type === 'select') return result.rows;
  } catch (error) {
    if (error instanceof StatementError) throw error;
  }
  throw new StatementError('statements_endpoint_answer');
}

/** Many endpoints show every named graph in the default graph too. Such a copy must not escape a rule on its graph. */
function withoutCopies(statements: Quad[]): Pick<OwnerData, 'statements' | 'unionGraph'> {
  const tripleOf = ({ subject, predicate, object }: Quad): string =>
    [subject, predicate, object].map(keyOf).join('\n');
  const isNamed = ({ graph }: Quad): boolean => graph.termType !== 'DefaultGraph';
  const named = new Set(statements.filter(isNamed).map(tripleOf));
  const originals = statements.filter((each) => isNamed(each) || !named.has(tripleOf(each)));
  return { statements: originals, unionGraph: originals.length < statements.length };
}
