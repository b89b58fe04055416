/** Breaks the patterns of a query down until each reads exactly one statement. */
import type * as Ast from '@traqula/rules-sparql-1-1';
import { StatementError } from '../error.ts';
import { refused, type Query } from './syntax.ts';
import {
  call,
  filter,
  group,
  transform,
  triple,
  union,
  variableNode,
  visit,
  type Node,
} from './tree.ts';

/** The terms of a pattern that `simplify` has left. */
export type Terms = [subject: Ast.Term, predicate: Ast.Term, object: Ast.Term];

const MAX_PATTERNS = 200;

export interface SimpleQuery {
  query: Query;
  /** Starts every variable that the requester did not write. */
  helper: string;
}

/** Blank nodes, lists and paths become plain triple patterns with variables of their own. */
export function simplify(query: Query): SimpleQuery {
  if (query.subType === 'describe') throw refused('DESCRIBE');
  const written = new Set<string>();
  visit(query, (node) => node.subType === 'variable' && written.add(node.value));
  let helper = '_h';
  while ([...written].some((name) => name.startsWith(helper))) helper += 'h';

  const blanks = new Map<string, Ast.TermVariable>();
  let [helpers, patterns] = [0, 0];
  const fresh = (): Ast.TermVariable => variableNode(`${helper}${++helpers}`);

  function termOf(node: Ast.GraphNode): Ast.Term {
    const term = node.type === 'tripleCollection' ? node.identifier : node;
    if (term.subType !== 'blankNode') return term;
    if (!blanks.has(term.label)) blanks.set(term.label, fresh());
    return blanks.get(term.label)!;
  }

  function flatten(node: Ast.TripleNesting | Ast.GraphNode): Ast.Pattern[] {
    if (node.type === 'term') return [];
    if (node.type === 'tripleCollection') return node.triples.flatMap(flatten);
    const { subject, predicate, object } = node;
    // The triples of `[ … ] :p :a, :b` share their subject, whose own triples count once.
    const nested = [subject, object].filter(
      (each) => each.type !== 'term' && !blanks.has((each.identifier as Ast.TermBlank).label),
    );
    return [...follow(termOf(subject), predicate, termOf(object)), ...nested.flatMap(flatten)];
  }

  function follow(from: Ast.Term, path: Ast.Path | Ast.TermVariable, to: Ast.Term): Ast.Pattern[] {
    if (++patterns > MAX_PATTERNS) throw new StatementError('statements_query_too_large');
    if (path.type === 'term') return [triple(from, path, to)];
    switch (path.subType) {
      case '^':
        return follow(to, path.items[0], from);
      case '|':
        return [union(path.items.map((item) => group(...follow(from, item, to))))];
      case '/': {
        const stops = [from, ...path.items.slice(1).map(fresh), to];
        return path.items.flatMap((item, index) => follow(stops[index]!, item, stops[index + 1]!));
      }
      case '!': {
        const items = path.items.flatMap((item) => (item.subType === '|' ? item.items : [item]));
        const forwards = items.filter((item) => item.type === 'term');
        const backwards = items.flatMap((item) => (item.type === 'path' ? item.items : []));
        return [union([...allBut(from, forwards, to), ...allBut(to, backwards, from)])];
      }
      default:
        throw new StatementError('statements_query_path', { operator: path.subType });
    }
  }

  function allBut(from: Ast.Term, excluded: Ast.TermIri[], to: Ast.Term): Ast.PatternGroup[] {
    if (excluded.length === 0) return [];
    const property = fresh();
    return [group(triple(from, property, to), filter(call('notin', property, ...excluded)))];
  }

  function rewrite(node: Node): unknown {
    if (node.subType === 'bgp') return group(...node.triples.flatMap(flatten));
    if (node.subType === 'construct')
      return {
        ...transform({ ...node, type: undefined, template: undefined }, rewrite),
        type: node.type,
        template: node.template,
      };
    if (node.subType !== 'select' || node.variables[0].type !== 'wildcard') return undefined;
    // A star must neither show the helpers nor tell solutions apart by them.
    const names = [...new Set(inScope([node.where, ...(node.values ? [node.values] : [])]))];
    return transform(
      { ...node, variables: names.length > 0 ? names.map(variableNode) : [fresh()] },
      rewrite,
    );
  }

  const simple = transform(query, rewrite);
  visit(simple, (node) => {
    const countsSolutions =
      node.subType === 'aggregate' && node.distinct && node.expression[0].type === 'wildcard';
    if (countsSolutions && helpers > 0) throw refused('COUNT(DISTINCT *)');
  });
  return { query: simple, helper };
}

export function termsIn({ triples: [only] }: Ast.PatternBgp): Terms {
  const { subject, predicate, object } = only as Ast.TripleNesting;
  return [subject, predicate, object] as Terms;
}

/** The variables that `SELECT *` stands for. */
function inScope(patterns: Ast.Pattern[]): string[] {
  return patterns.flatMap((pattern) => {
    switch (pattern.subType) {
      case 'filter':
      case 'minus':
        return [];
      case 'bind':
        return pattern.variable.value;
      case 'select':
        if (pattern.variables[0].type === 'wildcard')
          return inScope([pattern.where, ...(pattern.values ? [pattern.values] : [])]);
        return (pattern.variables as (Ast.TermVariable | Ast.PatternBind)[]).map(
          (each) => (each.type === 'term' ? each : each.variable).value,
        );
      case 'graph':
        return [...variablesIn(pattern.name), ...inScope(pattern.patterns)];
      case 'bgp':
      case 'values':
        return variablesIn(pattern);
      default:
        return inScope(pattern.patterns);
    }
  });
}

function variablesIn(tree: unknown): string[] {
  const names: string[] = [];
  visit(tree, (node) => node.subType === 'variable' && names.push(node.value));
  return names;
}
