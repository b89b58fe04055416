/** The kinds of things that policies can tell apart, so that the engine can be asked about each. */
import { siteIn } from '../../../policy/facts.ts';
import { normalize, THING_GROUPS, THING_NAMES, type Expr } from '../../../policy/index.ts';
import type { CardFile } from '../../../profile/card/card.ts';
import { FIELDS } from '../../../profile/card/fields.ts';
import { factsOf, isMark, markOf } from '../../../profile/card/things.ts';
import { distinct, keyOf, partsOf, sidesOf, type Atom } from './expression-edits.ts';
import type { Outline } from './outline.ts';

/** A kind of thing, by its facts apart from its site. */
export type Specimen = Atom[];

export interface Specimens {
  /** Each comes after those that have a part of its facts. */
  all: Specimen[];
  /** False when the policies mention too many facts to try every mix of them. */
  isComplete: boolean;
}

const MIXES_PER_THING = 256;
const POSTS = ['post', 'story', 'tagged_post'];
const MEDIA = ['picture', 'video'];
export const CONTENT = [...POSTS, ...MEDIA];
const AIMED: readonly string[] = THING_GROUPS.actions;

export function specimenKey(specimen: Specimen): string {
  return JSON.stringify(specimen.map(keyOf).sort());
}

/** The keys of the specimens that have one fact less. */
export function widerKeys(specimen: Specimen): string[] {
  return specimen.map((_, index) => specimenKey(specimen.toSpliced(index, 1)));
}

/** Every built-in thing, alone and with each mix of the mentioned facts that can go with it. */
export function specimensOf(outlines: Outline[], files: CardFile[] = []): Specimens {
  const written = distinct(outlines.flatMap((outline) => outline.atoms('things')));
  const mentioned = written.filter(
    (atom) => keyOf(atom) !== 'everything' && !siteIn(keyOf(atom)) && !isMark(keyOf(atom)),
  );
  const joined = new Set(outlines.flatMap(joinedPairs));
  const found = new Map<string, Specimen>();
  let isComplete = true;
  for (const name of THING_NAMES) {
    const facets = mentioned.filter(
      (atom) =>
        keyOf(atom) !== name && (goesWith(name, atom) || joined.has(`${name} ${keyOf(atom)}`)),
    );
    isComplete &&= 2 ** facets.length <= MIXES_PER_THING;
    for (const mix of mixesOf(facets, MIXES_PER_THING)) {
      const specimen: Specimen = [{ kind: 'name', name }, ...mix];
      if (!found.has(specimenKey(specimen))) found.set(specimenKey(specimen), specimen);
    }
  }
  for (const specimen of markedIn(written, files)) found.set(specimenKey(specimen), specimen);
  return { all: [...found.values()].sort((a, b) => a.length - b.length), isComplete };
}

/** A field or file of the profile that a rule singles out is one real thing, and is tried as it is. */
function markedIn(written: Atom[], files: CardFile[]): Specimen[] {
  const keys = new Set(written.map(keyOf));
  return [...FIELDS, ...files]
    .filter((item) => keys.has(markOf(item)))
    .map((item) =>
      factsOf(item).flatMap((fact): Atom[] => {
        if (!fact.includes(':')) return [{ kind: 'name', name: fact }];
        return keys.has(normalize(fact)) ? [{ kind: 'fact', fact }] : [];
      }),
    );
}

/** What sites put together: a post has media and tags, and an action is aimed at a post. */
function goesWith(name: string, atom: Atom): boolean {
  const key = keyOf(atom);
  if (atom.kind === 'name') return POSTS.includes(name) && MEDIA.includes(key);
  return key.startsWith('under:') ? AIMED.includes(name) : CONTENT.includes(name);
}

/** The pairs of facts that a policy itself joins with `and`. */
function joinedPairs(outline: Outline): string[] {
  const keysUnder = (expr: Expr): string[] =>
    outline
      .leavesOf(expr)
      // "Profile, except age" does not say that a thing can be both a name and an age.
      .filter((atom) => expr.kind !== 'not' || atom.kind === 'fact')
      .map(keyOf);
  const pairsIn = (expr: Expr): string[] => {
    const sides = expr.kind === 'and' ? expr.operands.map(keysUnder) : [];
    const own = sides.flatMap((side, index) => {
      const others = sides.toSpliced(index, 1).flat();
      return side.flatMap((key) => others.map((other) => `${key} ${other}`));
    });
    return [...own, ...partsOf(expr).flatMap(pairsIn)];
  };
  return outline.entries
    .flatMap(({ statement }) => sidesOf(statement))
    .flatMap(([side, expr]) => (side === 'things' ? pairsIn(expr) : []));
}

/** Subsets, smallest first, up to the limit. */
export function mixesOf<Item>(items: Item[], limit: number): Item[][] {
  const mixes: number[][] = [[]];
  for (const mix of mixes) {
    for (let next = (mix.at(-1) ?? -1) + 1; next < items.length && mixes.length < limit; next++) {
      mixes.push([...mix, next]);
    }
  }
  return mixes.map((mix) => mix.map((index) => items[index]!));
}

/** Stands for every site that is neither connected nor mentioned. */
export const OTHER_SITE = 'elsewhere';

export function sitesOf(outlines: Outline[], connected: string[]): string[] {
  const mentioned = outlines
    .flatMap((outline) => outline.atoms('things'))
    .flatMap((atom) => siteIn(keyOf(atom)) ?? []);
  return [...new Set([...connected, ...mentioned, OTHER_SITE])];
}

export function thingOf(specimen: Specimen, site: string): { facts: string[] } {
  return { facts: [...specimen.map(keyOf), `on:${site}`] };
}
