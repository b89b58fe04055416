/** What the user is shown of a request, and how their choice becomes grants. */
import { groupBy } from '../../people/multimap.ts';
import type { Action, Answers, Form, Grant, Topic } from './records.ts';
import type { Offer } from './user-rdf.ts';

export type Verdict = 'allowed' | 'denied' | 'undecided';

/** A rule that decides a row. */
export interface Cause {
  /** Stays the same for as long as the rule does. */
  id: string;
  source: 'policy' | 'document' | 'grant' | 'creator';
  /** The rule as written, or its name. */
  text: string;
  document?: string;
}

/** One value: an entry of a profile field, or a statement that is stored or offered. */
export interface Row {
  key: string;
  topic: Topic;
  text: string;
  /** As RDF. */
  lines: string[];
  statement?: Offer & { creator: string };
  /** The text of the statement that it would replace. */
  replaced?: string;
  verdict: Verdict;
  /** Of one that is undecided: the rules that give it to some people, and not to this app. */
  causes: Cause[];
  /** It is undecided, but a rule gives some of its statements. */
  isPartial?: boolean;
}

export interface Review {
  action: Action;
  rows: Row[];
  /** The app named nothing in particular. */
  isBroad?: boolean;
  sparql?: string;
}

export interface OptionsReview {
  form: Form;
  answers: Answers;
}

export interface Choice {
  /** The keys of the undecided rows to allow, and of the denied ones to make an exception for. */
  allowed: Set<string>;
  /** The keys of the rows to refuse. */
  refused: Set<string>;
  /** Also values of these kinds that are not there yet. */
  later: boolean;
  who: Grant['who'];
  until?: number;
}

export function grantsFor({ action, rows }: Review, choice: Choice, now: number): Grant[] {
  const { allowed, refused, later, who, until } = choice;
  return [...groupBy(rows, ({ topic }) => topic)].flatMap(([topic, all]) => {
    const grant = (effect: Grant['effect'], some: Row[], more: Partial<Grant>): Grant[] =>
      some.length > 0
        ? [{ id: crypto.randomUUID(), effect, action, who, topic, at: now, until, ...more }]
        : [];
    const only = (some: Row[]) => ({ only: some.map(({ key }) => key) });
    const ticked = all.filter(({ key }) => allowed.has(key));
    const yes = ticked.filter(({ verdict }) => verdict === 'undecided');
    const no = all.filter(({ key }) => refused.has(key));
    // A kind is given whole only if no value of it was left out, and refused whole likewise.
    const isLeftOut = ({ key, verdict }: Row) => verdict === 'undecided' && !allowed.has(key);
    const isKept = ({ key, verdict }: Row) =>
      allowed.has(key) || (verdict === 'allowed' && !refused.has(key));
    return [
      ...grant('allow', yes, later && !all.some(isLeftOut) ? {} : only(yes)),
      ...grant('deny', no, all.some(isKept) ? only(no) : {}),
      ...ticked
        .filter(({ verdict }) => verdict === 'denied')
        .flatMap((row) =>
          grant('allow', [row], { ...only([row]), overrides: row.causes.map(({ id }) => id) }),
        ),
    ];
  });
}
