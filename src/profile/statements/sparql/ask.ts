/** ASK queries on the requester's profile. */
import { StatementError } from '../error.ts';
import type { AccessRequest } from '../model/rule.ts';
import { inDefaultGraph } from '../rdf/terms.ts';
import { NO_BASE, resolve } from '../rdf/vocabulary.ts';
import { runQueries } from './engine.ts';
import { parseQuery, printQuery, type Query, type QueryOptions } from './syntax.ts';
import { group, iriNode, transform, values, variableNode, visit, type Node } from './tree.ts';

const X = variableNode('x');

/** Checks an ASK query, and gives a text that needs none of the prefixes of its document. */
export function portableAsk(text: string, options: QueryOptions): string {
  const query = parseQuery(text, options);
  if (query.subType !== 'ask') throw new StatementError('statements_not_ask', { query: text });
  visit(query, (node) => {
    if (node.subType === 'bind' && node.variable.value === X.value) {
      throw new StatementError('statements_ask_binds_x', { query: text });
    }
  });
  const printed = printQuery(query);
  try {
    if (printQuery(parseQuery(text)) === printed) return text;
  } catch {
    // It uses a prefix that only its document declares.
  }
  return printed;
}

/** The queries that hold. An anonymous requester is nobody that the profile speaks of. */
export async function askProfile(
  texts: string[],
  { requester = `urn:uuid:${crypto.randomUUID()}`, profile = [] }: AccessRequest,
  timeLimit: number,
): Promise<Set<string>> {
  const queries = texts.map((text) => bindRequester(parseQuery(text), resolve(requester, NO_BASE)));
  const merged = profile.map(inDefaultGraph);
  const named = profile.filter(({ graph }) => graph.termType !== 'DefaultGraph');
  const results = await runQueries(queries, [...merged, ...named], timeLimit);
  return new Set(texts.filter((_, index) => (results[index] as { answer: boolean }).answer));
}

/** Gives `?x` its value in every group, so that it means the requester at any depth. */
function bindRequester(query: Query, requester: string): Query {
  const binding = values(X, iriNode(requester));
  const bind = (node: Node): unknown => {
    if (!('patterns' in node) || node.subType === 'union') return undefined;
    const patterns = transform(node.patterns, bind);
    const inner = patterns[0]?.type === 'query' ? [group(...patterns)] : patterns;
    return { ...node, patterns: [binding, ...inner] };
  };
  return transform(query, bind);
}
