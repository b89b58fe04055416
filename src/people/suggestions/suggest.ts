/** Ranked guesses at who is the same person. None takes effect until the user accepts it. */
import type { Message } from '../../policy/message.ts';
import type { PeopleRecords } from '../directory.ts';
import { linkAccounts } from '../linking/link-accounts.ts';
import { append } from '../multimap.ts';
import { mixesAlphabets } from '../names.ts';
import { findCandidates, MAX_BLOCK, overlap } from './candidates.ts';
import type { Candidate, Candidates, Profile } from './candidates.ts';
import { weigh } from './evidence.ts';
import type { Evidence, Weighing } from './evidence.ts';

const MIN_SCORE = 20;
const LIKELY_SCORE = 45;
/** Listing a few is enough to give pause. */
const MAX_RIVALS = 5;

export interface Suggestion {
  /** The ids of two persons, each of which is also one of their account keys. */
  a: string;
  b: string;
  score: number;
  /** `strong` rests on something that is hard to copy, and has nothing against it. */
  strength: 'strong' | 'likely' | 'weak';
  evidence: Evidence[];
  /** Reasons to look twice. A suggestion with any is never accepted in bulk. */
  cautions: Message[];
  /** The ids of persons who are suggested in place of `a` or of `b`. */
  rivals: string[];
}

type Weighed = Candidate & Weighing;

/** The best first. */
export function suggestLinks(records: PeopleRecords): Suggestion[] {
  const candidates = findCandidates(linkAccounts(records));
  const weighed: Weighed[] = [];
  for (const pair of candidates.pairs) {
    const weighing = weigh(pair, candidates);
    if (weighing.score >= MIN_SCORE) weighed.push({ ...pair, ...weighing });
  }
  weighed.sort((x, y) => y.score - x.score || compare(x.one, y.one) || compare(x.other, y.other));

  const suitors = new Map<string, Profile[]>();
  for (const { one, other } of weighed) {
    for (const place of other.places) append(suitors, `${place}\n${one.id}`, other);
    for (const place of one.places) append(suitors, `${place}\n${other.id}`, one);
  }
  const rivalsOf = (suitor: Profile, wanted: Profile): Profile[] =>
    suitor.places
      .flatMap((place) => suitors.get(`${place}\n${wanted.id}`)!.slice(0, MAX_RIVALS + 1))
      .filter((rival) => rival !== suitor);

  const suggestions = weighed.map((pair): Suggestion => {
    const { one, other, score, evidence } = pair;
    const rivals = [...new Set([...rivalsOf(one, other), ...rivalsOf(other, one)])];
    const cautions = cautionsOn(pair, rivals, candidates);
    const isStrong = cautions.length === 0 && evidence.some(({ copyable }) => !copyable);
    return {
      a: one.id,
      b: other.id,
      score,
      strength: isStrong ? 'strong' : score >= LIKELY_SCORE ? 'likely' : 'weak',
      evidence,
      cautions,
      rivals: rivals.slice(0, MAX_RIVALS).map(({ id }) => id),
    };
  });
  // An impostor can pile up copied evidence, so points alone do not lead the list.
  return suggestions.sort(
    (x, y) => Number(y.strength === 'strong') - Number(x.strength === 'strong'),
  );
}

function compare(a: Profile, b: Profile): number {
  return a.id < b.id ? -1 : Number(a.id > b.id);
}

function cautionsOn(pair: Weighed, rivals: Profile[], { holders }: Candidates): Message[] {
  const { one, other, hints, names, evidence } = pair;
  const accounts = [...one.accounts, ...other.accounts];
  const kinds = new Set<string>(hints.flatMap(({ doubt }) => doubt ?? []));
  if (rivals.length > 0) kinds.add('rival');
  if (overlap(one, other)) kinds.add('second_account');
  if (names === 'different' && !kinds.has('other_name')) kinds.add('different_names');
  if (accounts.some(({ name, handle = '' }) => mixesAlphabets(`${name} ${handle}`))) {
    kinds.add('mixed_alphabets');
  }
  if (accounts.some((account) => account.has('blocked'))) kinds.add('blocked');
  // Namesakes beyond the limit are not suggested, so they would not show as rivals.
  const isCommon = ([key, { kind }]: [string, { kind: string }]): boolean =>
    kind === 'name' && !key.includes('*') && holders.get(key)!.length > MAX_BLOCK;
  if (
    evidence.every(({ copyable }) => copyable) &&
    [...one.traits, ...other.traits].some(isCommon)
  ) {
    kinds.add('common_name');
  }
  return [...kinds].map((kind) => ({ code: `people_caution_${kind}` }));
}
