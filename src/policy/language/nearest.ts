import { distance } from 'fastest-levenshtein';
import { normalize } from '../facts.ts';

/** Longer words are cut, so that a huge misspelt name costs no more than a short one. */
const COMPARED_LENGTH = 48;

/** The known word closest to a misspelt one, and whether it is close enough to suggest. */
export function nearest(
  misspelt: string,
  known: Iterable<string>,
): { word: string; isNear: boolean } {
  const target = normalize(misspelt).slice(0, COMPARED_LENGTH);
  let best = { word: '', edits: Infinity };
  for (const word of known) {
    const edits = distance(target, normalize(word).slice(0, COMPARED_LENGTH));
    if (edits < best.edits) best = { word, edits };
  }
  const allowed = Math.min(Math.max(2, target.length * 0.4), target.length - 1);
  return { word: best.word, isNear: best.edits <= allowed };
}
