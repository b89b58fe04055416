/** Ranked guesses at who is the same person. None takes effect until the user accepts it. */
import type { Message } from '../../policy/message.ts';
import type { PeopleRecords } from '../directory.ts';
import { linkAccounts } from '../linking/link-accounts.ts';
import { append } from '../multimap.ts';
import { mixesAlphabets } from '../names.ts';
import { survey } from '../survey.ts';
import { findCandidates, MAX_BLOCK, overlap } from './candidates.ts';
import type { Profile } from './candidates.ts';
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

/** The best first. */
export function suggestLinks(records: PeopleRecords): Suggestion[] {
  const weighings = findCandidates(linkAccounts(survey(records), records.decisions))
    .map(weigh)
    .filter(({ score }) => score >= MIN_SCORE)
    .sort((x, y) => y.score - x.score);
  const rivalsOf = rivalsAmong(weighings);

  const suggestions = weighings.map((weighing): Suggestion => {
    const { candidate, score, evidence } = weighing;
    const { one, other } = candidate;
    const rivals = new Set([...rivalsOf(one, other), ...rivalsOf(other, one)]);
    const cautions = cautionsOn(weighing, rivals.size > 0);
    const isStrong = cautions.length === 0 && evidence.some(({ copyable }) => !copyable);
    return {
      a: one.id,
      b: other.id,
      score,
      strength: isStrong ? 'strong' : score >= LIKELY_SCORE ? 'likely' : 'weak',
      evidence,
      cautions,
      rivals: [...rivals].slice(0, MAX_RIVALS).map(({ id }) => id),
    };
  });
  // An impostor can pile up copied evidence, so points alone do not lead the list.
  return suggestions.sort(
    (x, y) => Number(y.strength === 'strong') - Number(x.strength === 'strong'),
  );
}

/** Rivals are suggested for the same person, and have accounts in the same place. */
function rivalsAmong(weighings: Weighing[]): (suitor: Profile, wanted: Profile) => Profile[] {
  const byPlace = new Map<string, Map<Profile, Profile[]>>();
  function enter(suitor: Profile, wanted: Profile): void {
    for (const place of suitor.places) {
      if (!byPlace.has(place)) byPlace.set(place, new Map());
      append(byPlace.get(place)!, wanted, suitor);
    }
  }
  for (const { candidate } of weighings) {
    enter(candidate.one, candidate.other);
    enter(candidate.other, candidate.one);
  }
  return (suitor, wanted) =>
    suitor.places
      .flatMap((place) =>
        byPlace
          .get(place)!
          .get(wanted)!
          .slice(0, MAX_RIVALS + suitor.places.length),
      )
      .filter((rival) => rival !== suitor);
}

function cautionsOn({ candidate, names, evidence }: Weighing, hasRivals: boolean): Message[] {
  const { one, other, hints } = candidate;
  const accounts = [...one.accounts, ...other.accounts];
  const kinds = new Set<string>(hints.flatMap(({ doubt }) => doubt ?? []));
  if (hasRivals) kinds.add('rival');
  if (overlap(one, other)) kinds.add('second_account');
  if (names === 'different' && !kinds.has('other_name')) kinds.add('different_names');
  if (accounts.some(({ name, handle = '' }) => mixesAlphabets(name) || mixesAlphabets(handle))) {
    kinds.add('mixed_alphabets');
  }
  if (accounts.some((account) => account.has('blocked'))) kinds.add('blocked');
  if (evidence.every(({ copyable }) => copyable) && [one, other].some(hasCommonName)) {
    kinds.add('common_name');
  }
  return [...kinds].map((kind) => ({ code: `people_caution_${kind}` }));
}

/** Namesakes beyond the limit are not suggested, so they would not show as rivals. */
function hasCommonName({ shared }: Profile): boolean {
  for (const [holders, { kind }] of shared) {
    if (kind === 'name' && holders.length > MAX_BLOCK) return true;
  }
  return false;
}
