/** Rewrites a requester's query so that it can match only the statements permitted to them. */
import type { Quad } from '@rdfjs/types';
import type * as Ast from '@traqula/rules-sparql-1-1';
import { StatementError } from '../error.ts';
import { Deadline } from '../evaluate/deadline.ts';
import type { Judgement } from '../model/rule.ts';
import { keyOf } from '../rdf/terms.ts';
import { termsIn, type SimpleQuery } from './patterns.ts';
import { Restrictions, type GraphName } from './restrict.ts';
import { refused, type Query } from './syntax.ts';
import {
  group,
  iriNode,
  nothing,
  termIn,
  transform,
  union,
  values,
  visit,
  type Node,
} from './tree.ts';

const MAX_PATTERNS = 1000;

export function expand(
  { query, helper }: SimpleQuery,
  judgements: readonly Judgement[],
  timeLimit: number,
): { query: Query; data: Set<Quad> } {
  const restrictions = new Restrictions(judgements, helper, new Deadline(timeLimit));
  // A graph exists for the requester only if they may read something in it.
  const graphs = new Map(
    judgements
      .filter(
        ({ verdict, statement }) =>
          verdict === 'allowed' && statement.graph.termType !== 'DefaultGraph',
      )
      .map(({ statement: { graph } }) => [keyOf(graph), graph]),
  );
  let patterns = 0;

  function within<Tree>(tree: Tree, graph: GraphName): Tree {
    return transform(tree, (node: Node) => {
      if (node.subType === 'graph') return expandGraph(node);
      if (node.subType !== 'bgp') return undefined;
      if (++patterns > MAX_PATTERNS) throw new StatementError('statements_query_too_large');
      return restrictions.restrict(termsIn(node), graph);
    });
  }

  /** The name moves down to each triple pattern, whose filter may depend on it. */
  function expandGraph({ name, patterns: inner }: Ast.PatternGraph): Ast.Pattern {
    const body = group(...inner);
    if (name.subType === 'namedNode')
      return graphs.has(keyOf(termIn(name))) ? within(body, name) : nothing();
    if (isConjunction(body, name)) return within(body, name);
    return union(
      [...graphs.values()].map(({ termType, value }) => {
        if (termType === 'BlankNode' || ++patterns > MAX_PATTERNS)
          throw refused(`GRAPH ?${name.value}`);
        return group(within(body, iriNode(value)), values(name, iriNode(value)));
      }),
    );
  }

  const { template, ...rest } = { template: undefined, ...query };
  return { query: { ...within(rest, undefined), template } as Query, data: restrictions.data };
}

/** Whether the body is only triples and filters that leave the graph's name alone. */
function isConjunction(body: Ast.Pattern, name: Ast.TermVariable): boolean {
  let [hasTriple, isPlain] = [false, true];
  visit(body, (node) => {
    if (node.subType === 'bgp') hasTriple = true;
    else if (node.subType === 'variable') isPlain &&= node.value !== name.value;
    else if (node.type === 'pattern')
      isPlain &&= node.subType === 'group' || node.subType === 'filter';
    else if (node.type === 'query' || node.subType === 'patternOperation') isPlain = false;
  });
  return hasTriple && isPlain;
}
