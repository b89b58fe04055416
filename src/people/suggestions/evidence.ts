/** Weighs what speaks for and against two people being one. */
import type { Message } from '../../policy/message.ts';
import type { Account } from '../account.ts';
import type { Hint } from '../linking/proofs.ts';
import { isFull, likeness } from '../names.ts';
import type { Likeness } from '../names.ts';
import { MAX_BLOCK, overlap } from './candidates.ts';
import type { Candidate, Profile } from './candidates.ts';
import type { Trait } from './traits.ts';

/** Points for each kind of evidence. Its wording has the key `people_evidence_KIND`. */
const WEIGHTS = {
  same_handle: 70,
  mutual: 60,
  move: 60,
  bridge: 60,
  email: 60,
  phone: 55,
  address_book: 50,
  verified_page: 50,
  links_back: 50,
  card: 35,
  card_detail: 35,
  same_name: 30,
  handle: 25,
  one_way: 25,
  similar_name: 20,
  handle_is_name: 20,
  page: 15,
  attribute: 10,
  shared: 5,
};

export type EvidenceKind = keyof typeof WEIGHTS;

/** An impostor cannot make these by editing a profile of their own. */
const HARD_TO_COPY: EvidenceKind[] = [
  'same_handle',
  'mutual',
  'move',
  'bridge',
  'address_book',
  'email',
  'phone',
  'verified_page',
  'links_back',
];

const DIFFERENT_NAMES = -15;
const SAME_SITE = -30;

export interface Evidence extends Message {
  kind: EvidenceKind;
  /** Anyone could have arranged it for an account of their own. */
  copyable: boolean;
}

export interface Weighing {
  candidate: Candidate;
  score: number;
  evidence: Evidence[];
  names: Likeness | undefined;
}

export function weigh(candidate: Candidate): Weighing {
  const { one, other, hints } = candidate;
  const found = new Map<EvidenceKind, Evidence>();
  function add(kind: EvidenceKind, params: Message['params']): void {
    const copyable = !HARD_TO_COPY.includes(kind);
    found.set(kind, { kind, code: `people_evidence_${kind}`, params, copyable });
  }

  for (const { kind, from, to } of hints) {
    if (isEvidence(kind)) add(kind, { from: labelOf(from), to: labelOf(to) });
  }
  const names = bestLikeness(one, other);
  if (names === 'same') add('same_name', {});
  if (names === 'similar') add('similar_name', {});
  for (const [holders, mine] of one.shared) {
    const theirs = other.shared.get(holders);
    const kind = theirs && kindOfMatch(mine, theirs, holders);
    if (!kind) continue;
    add(kind, { value: mine.mark === 'from_name' ? theirs.text : mine.text });
  }
  // These only repeat what a stronger match has said.
  if (found.has('same_handle')) found.delete('handle');
  if (names === 'same' || found.has('handle') || found.has('same_handle')) {
    found.delete('handle_is_name');
  }

  const evidence = [...found.values()].sort((a, b) => WEIGHTS[b.kind] - WEIGHTS[a.kind]);
  let score = evidence.reduce((sum, { kind }) => sum + WEIGHTS[kind], 0);
  if (names === 'different') score += DIFFERENT_NAMES;
  if (overlap(one, other)) score += SAME_SITE;
  return { candidate, score, evidence, names };
}

function isEvidence(kind: Hint['kind']): kind is Hint['kind'] & EvidenceKind {
  return kind in WEIGHTS;
}

function labelOf({ handle, name, id }: Account): string {
  return handle ?? (name || id);
}

function kindOfMatch(mine: Trait, theirs: Trait, holders: Profile[]): EvidenceKind | undefined {
  const marks = [mine.mark, theirs.mark];
  switch (mine.kind) {
    case 'name':
    case 'name_part':
      return undefined;
    case 'attribute':
      return 'attribute';
    case 'handle':
      if (marks.every((mark) => mark === 'from_name')) return undefined;
      return marks.includes('from_name') ? 'handle_is_name' : 'handle';
    default:
      if (isShared(holders)) return 'shared';
      if (mine.kind !== 'page') return marks.includes('unchecked') ? 'card_detail' : mine.kind;
      return marks.every((mark) => mark === 'verified') ? 'verified_page' : 'page';
  }
}

/** An office's phone, a family's address or a team's page shows in two people on one site. */
function isShared(holders: Profile[]): boolean {
  if (holders.length > MAX_BLOCK) return true;
  return holders.some((one, index) =>
    holders
      .slice(index + 1)
      .some((other) => overlap(one, other) && bestLikeness(one, other) !== 'same'),
  );
}

const LIKENESSES: Likeness[] = ['same', 'similar', 'related', 'different'];

/** Undefined where one side has no name to compare. A lone word may well be a nickname. */
function bestLikeness(one: Profile, other: Profile): Likeness | undefined {
  let best = LIKENESSES.length;
  for (const { words: mine } of one.accounts) {
    for (const { words: theirs } of other.accounts) {
      if (isFull(mine) && isFull(theirs)) {
        best = Math.min(best, LIKENESSES.indexOf(likeness(mine, theirs)));
      }
    }
  }
  return LIKENESSES[best];
}
