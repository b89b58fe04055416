import type { Quad, Term } from '@rdfjs/types';
import { keyOf, POSITIONS, type Key } from '../rdf/terms.ts';
import { PREFIXES } from '../rdf/vocabulary.ts';

/** The engine stores numbers, dates and the like by value, so two spellings may be one term to it. */
export function isTyped(term: Term): boolean {
  return (
    term.termType === 'Literal' && !term.language && term.datatype.value !== `${PREFIXES.xsd}string`
  );
}

/** Terms with different rough keys are certainly different to the engine. */
export function roughKey(term: Term): Key {
  return isTyped(term) ? 'typed' : keyOf(term);
}

/** Whether the engine could match a statement to this subject, predicate, object and graph. */
export function fitter(pattern: Term[]): (statement: Quad) => boolean {
  const fixed = POSITIONS.flatMap((position, index) => {
    const term = pattern[index]!;
    return term.termType === 'Variable' ? [] : { position, key: roughKey(term) };
  });
  const needsName = pattern[3]!.termType === 'Variable';
  return (statement) =>
    fixed.every(({ position, key }) => roughKey(statement[position]) === key) &&
    !(needsName && statement.graph.termType === 'DefaultGraph');
}
