import type { Quad, Term } from '@rdfjs/types';
import type { Pattern } from '@traqula/rules-sparql-1-1';
import { defaultGraph, POSITIONS } from '../rdf/terms.ts';
import { fitter, roughKey } from './fits.ts';
import { termsIn } from './patterns.ts';
import type { Query } from './syntax.ts';
import { termIn, transform } from './tree.ts';

/** A query's triple patterns as subject, predicate, object and graph, grouped as they are joined. */
export function patternsOf(simple: Query): Term[][][] {
  const blocks: Term[][][] = [];
  function collect(tree: unknown, graph: Term): void {
    transform(tree, (node) => {
      if (node.subType === 'graph') {
        collect(node.patterns, termIn(node.name));
        return node;
      }
      if (!('patterns' in node)) return undefined;
      const triples = (node.patterns as Pattern[]).filter((each) => each.subType === 'bgp');
      blocks.push(triples.map((each) => [...termsIn(each).map(termIn), graph]));
      return undefined;
    });
  }
  collect(simple, defaultGraph());
  return blocks;
}

/** The statements that the query could use. Those that join with nothing beside them are left out. */
export function touched(simple: Query, statements: readonly Quad[]): Quad[] {
  const used = new Set(patternsOf(simple).flatMap((block) => joinable(block, statements)));
  return statements.filter((statement) => used.has(statement));
}

function joinable(patterns: Term[][], statements: readonly Quad[]): Quad[] {
  const matches = patterns.map((pattern) => statements.filter(fitter(pattern)));
  const uses = patterns.flatMap((pattern, index) =>
    POSITIONS.flatMap((position, place) =>
      pattern[place]!.termType === 'Variable'
        ? { name: pattern[place]!.value, index, position }
        : [],
    ),
  );
  const domains = new Map<string, Set<string>>();
  // There and back again settles a chain of patterns.
  for (const { name, index, position } of [...uses, ...uses.toReversed(), ...uses]) {
    const domain = domains.get(name);
    if (domain)
      matches[index] = matches[index]!.filter((each) => domain.has(roughKey(each[position])));
    domains.set(name, new Set(matches[index]!.map((each) => roughKey(each[position]))));
  }
  return matches.flat();
}
