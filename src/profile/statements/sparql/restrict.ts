/** Gives each triple pattern the plainest filter that admits exactly its permitted statements. */
import type { Quad, Term } from '@rdfjs/types';
import type * as Ast from '@traqula/rules-sparql-1-1';
import { StatementError } from '../error.ts';
import type { Deadline } from '../evaluate/deadline.ts';
import type { Judgement } from '../model/rule.ts';
import {
  defaultGraph,
  keyOf,
  namedNode,
  POSITIONS,
  statementOf,
  type Position,
} from '../rdf/terms.ts';
import { fitter, isTyped, roughKey } from './fits.ts';
import type { Terms } from './patterns.ts';
import {
  call,
  exists,
  FALSE,
  filter,
  group,
  inGraph,
  iriNode,
  termIn,
  textNode,
  triple,
  variableNode,
} from './tree.ts';

export type GraphName = Ast.TermIri | Ast.TermVariable | undefined;

const MAX_LISTED = 20;
const MAX_ROWS = 500_000;

/** An address that any parser takes. The engine's complaint about another would quote it. */
const PLAIN_ADDRESS =
  /^(https?:\/\/[a-z][\w.-]*(:\d+)?(\/[\w./~-]*)?(#[\w./~-]*)?|(mailto|tel|urn):[\w.:@+-]+)$/;

export class Restrictions {
  /** What the rewritten query runs on: all that its patterns could match, and the lookup tables. */
  readonly data = new Set<Quad>();
  readonly #judgements: readonly Judgement[];
  readonly #helper: string;
  /** Starts the name of each graph that holds a table. No requester can know it. */
  readonly #secret = `urn:uuid:${crypto.randomUUID()}#`;
  readonly #deadline: Deadline;
  #tables = 0;
  #rows = 0;

  constructor(judgements: readonly Judgement[], helper: string, deadline: Deadline) {
    this.#deadline = deadline;
    this.#judgements = judgements;
    this.#helper = helper;
  }

  restrict(terms: Terms, graph: GraphName): Ast.Pattern {
    const pattern = [...terms.map(termIn), graph ? termIn(graph) : defaultGraph()];
    const fits = fitter(pattern);
    const allowed: Quad[] = [];
    const withheld: Quad[] = [];
    for (const { statement, verdict } of this.#judgements) {
      this.#deadline.step();
      if (!fits(statement)) continue;
      this.data.add(statement);
      (verdict === 'allowed' ? allowed : withheld).push(statement);
    }

    const tests: Ast.Expression[] = [];
    if (graph?.subType === 'variable') {
      const isTable = call('strstarts', call('str', graph), textNode(this.#secret));
      tests.push(call('||', call('isblank', graph), call('!', isTable)));
    }
    if (withheld.length > 0 && allowed.length === 0) tests.push(FALSE);
    else if (withheld.length > 0) {
      const positions = separating(pattern, allowed, withheld);
      const nodes = { subject: terms[0], predicate: terms[1], object: terms[2], graph: graph! };
      tests.push(listed(positions, nodes, allowed) ?? this.#lookUp(positions, nodes, allowed));
    }
    const read = graph ? inGraph(graph, triple(...terms)) : triple(...terms);
    return tests.length > 0 ? group(read, ...tests.map(filter)) : read;
  }

  /** A table is a graph of the permitted statements, with one filler in the positions that do not matter. */
  #lookUp(
    positions: Position[],
    nodes: Record<Position, Ast.Term>,
    allowed: Quad[],
  ): Ast.Expression {
    this.#rows += allowed.length;
    // Every pattern has a table of its own, so many wide patterns could use up the memory.
    if (this.#rows > MAX_ROWS + this.#judgements.length)
      throw new StatementError('statements_query_too_wide');
    const name = `${this.#secret}${++this.#tables}`;
    const filler = namedNode(name);
    const parts = new Map<string, Term>();
    for (const statement of allowed) {
      const row = POSITIONS.map((position) =>
        positions.includes(position) ? statement[position] : filler,
      );
      const graph = row.pop()!;
      if (positions.includes('graph') && !parts.has(keyOf(graph))) {
        // A triple has no room for a fourth term, so each graph gets a part of the table.
        parts.set(keyOf(graph), namedNode(`${name}-${parts.size}`));
        this.data.add(
          statementOf(graph, filler, parts.get(keyOf(graph))!, namedNode(`${name}-parts`)),
        );
      }
      this.data.add(statementOf(...row, parts.get(keyOf(graph)) ?? filler));
    }

    const table = iriNode(name);
    const cell = (position: Position): Ast.Term =>
      positions.includes(position) ? nodes[position] : table;
    const row = triple(cell('subject'), cell('predicate'), cell('object'));
    if (!positions.includes('graph')) return exists(inGraph(table, row));
    const part = variableNode(`${this.#helper}part${this.#tables}`);
    return exists(
      inGraph(iriNode(`${name}-parts`), triple(nodes.graph, table, part)),
      inGraph(part, row),
    );
  }
}

/** The fewest positions whose values tell the permitted statements from the others. */
function separating(pattern: Term[], allowed: Quad[], withheld: Quad[]): Position[] {
  const open = POSITIONS.filter(
    (_, index) => pattern[index]!.termType === 'Variable' || isTyped(pattern[index]!),
  );
  const subsets = open.reduce<Position[][]>(
    (sets, position) => [...sets, ...sets.map((set) => [...set, position])],
    [[]],
  );
  const separates = (positions: Position[]): boolean => {
    const rowOf = (statement: Quad): string =>
      positions.map((position) => roughKey(statement[position])).join('\n');
    const rows = new Set(allowed.map(rowOf));
    return !withheld.some((statement) => rows.has(rowOf(statement)));
  };
  const smaller = subsets.filter(({ length }) => length > 0 && length < open.length);
  return smaller.sort((one, other) => one.length - other.length).find(separates) ?? open;
}

function listed(
  [position, ...more]: Position[],
  nodes: Record<Position, Ast.Term>,
  allowed: Quad[],
): Ast.Expression | undefined {
  if (!position || more.length > 0) return undefined;
  const terms = allowed.map((statement) => statement[position]);
  const addresses = new Set(terms.map(({ value }) => value));
  const isPlain = (term: Term): boolean =>
    term.termType === 'NamedNode' && PLAIN_ADDRESS.test(term.value);
  if (addresses.size > MAX_LISTED || !terms.every(isPlain)) return undefined;
  return call('in', nodes[position] as Ast.TermVariable, ...[...addresses].map(iriNode));
}
