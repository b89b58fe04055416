/** Building and walking SPARQL syntax trees. */
import type { Term } from '@rdfjs/types';
import type * as Ast from '@traqula/rules-sparql-1-1';
import { StatementError } from '../error.ts';
import { literal, namedNode, variable } from '../rdf/terms.ts';

export type Node = Ast.Pattern | Ast.Expression | Ast.Term | Ast.Query | Ast.TripleCollection;

const loc = { sourceLocationType: 'autoGenerate' } as const;

/** A copy in which each node that `replace` answers for is replaced, and not looked into. */
export function transform<Tree>(
  tree: Tree,
  replace: (node: Node, depth: number) => unknown,
  depth = 0,
): Tree {
  if (typeof tree !== 'object' || tree === null) return tree;
  if (Array.isArray(tree)) return tree.map((each) => transform(each, replace, depth)) as Tree;
  // A row of VALUES has the query's variables as its keys, so only a string marks a node.
  const replaced =
    typeof (tree as Partial<Node>).type === 'string' && replace(tree as Tree & Node, depth);
  if (replaced) return replaced as Tree;
  const entries = Object.entries(tree).map(([key, value]) => [
    key,
    transform(value, replace, depth + 1),
  ]);
  return Object.fromEntries(entries);
}

export function visit(tree: unknown, see: (node: Node) => void): void {
  transform(tree, (node) => void see(node));
}

export function iriNode(value: string): Ast.TermIriFull {
  // The generator writes an address as it is.
  if (/[\p{Cc} <>"{}|^`\\]/u.test(value))
    throw new StatementError('statements_bad_address', { address: value });
  return { type: 'term', subType: 'namedNode', value, loc };
}

export function variableNode(value: string): Ast.TermVariable {
  return { type: 'term', subType: 'variable', value, loc };
}

export function textNode(value: string): Ast.TermLiteral {
  return { type: 'term', subType: 'literal', value, langOrIri: undefined, loc };
}

/** Given a plain `false`, the engine drops the whole pattern, and with it the row of a COUNT. */
export const FALSE = call('isblank', textNode('never'));

export function termIn(node: Ast.Term): Term {
  if (node.subType === 'namedNode') return namedNode(node.value);
  if (node.subType !== 'literal') return variable('label' in node ? node.label : node.value);
  const { value, langOrIri } = node;
  return literal(value, typeof langOrIri === 'object' ? namedNode(langOrIri.value) : langOrIri);
}

export function group(...patterns: Ast.Pattern[]): Ast.PatternGroup {
  return { type: 'pattern', subType: 'group', patterns, loc };
}

export function union(patterns: Ast.PatternGroup[]): Ast.Pattern {
  if (patterns.length <= 1) return patterns[0] ?? nothing();
  return { type: 'pattern', subType: 'union', patterns, loc };
}

/** A pattern with no solution. */
export function nothing(): Ast.PatternGroup {
  return group(filter(FALSE));
}

export function triple(subject: Ast.Term, predicate: Ast.Term, object: Ast.Term): Ast.PatternBgp {
  const only: Ast.TripleNesting = {
    type: 'triple',
    subject,
    predicate: predicate as Ast.TermIri,
    object,
    loc,
  };
  return { type: 'pattern', subType: 'bgp', triples: [only], loc };
}

export function inGraph(
  name: Ast.TermIri | Ast.TermVariable,
  ...patterns: Ast.Pattern[]
): Ast.Pattern {
  return { type: 'pattern', subType: 'graph', name, patterns, loc };
}

export function filter(expression: Ast.Expression): Ast.Pattern {
  return { type: 'pattern', subType: 'filter', expression, loc };
}

export function values(name: Ast.TermVariable, value: Ast.TermIri): Ast.Pattern {
  return {
    type: 'pattern',
    subType: 'values',
    variables: [name],
    values: [{ [name.value]: value }],
    loc,
  };
}

export function call(operator: string, ...args: Ast.Expression[]): Ast.Expression {
  return { type: 'expression', subType: 'operation', operator, args, loc };
}

export function exists(...patterns: Ast.Pattern[]): Ast.Expression {
  return {
    type: 'expression',
    subType: 'patternOperation',
    operator: 'exists',
    args: group(...patterns),
    loc,
  };
}
