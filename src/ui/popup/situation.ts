/** Picks the one thing that the popup has to say about an account. Nothing here plans. */
import { VERDICTS, type Tally, type Verdict } from '../../plan/exposure.ts';
import type { Connection, Job, Problem, Summary } from '../../store/records.ts';

const RECENT = 24 * 3_600_000;

export type Restores = NonNullable<Summary['restores']>[string];

export type Situation =
  | { kind: 'working'; job: Job }
  | { kind: 'problem'; problem: Problem }
  | { kind: 'restore'; restores: Restores }
  | { kind: 'drifted' | 'fixable'; count: number }
  | { kind: 'new' | 'settled' };

export function situationOf(connection: Connection, summary: Summary, jobs: Job[]): Situation {
  const { id, problem, isNew } = connection;
  const job = jobs.find(
    (each) => each.connection === id && ['running', 'queued'].includes(each.state),
  );
  if (job) return { kind: 'working', job };
  if (problem) return { kind: 'problem', problem };
  const { drifted = 0, fixable = 0 } = summary.tallies[id] ?? {};
  const restores = summary.restores?.[id] ?? [];
  // With more than one, there is too much to say beside a button.
  if (drifted === 1 && restores.length === 1) return { kind: 'restore', restores };
  if (drifted > 0) return { kind: 'drifted', count: drifted };
  if (fixable > 0) return { kind: 'fixable', count: fixable };
  return { kind: isNew ? 'new' : 'settled' };
}

/** The worst verdict that any setting has. With no tally, nothing is known. */
export function worstIn(tally: Tally | undefined): Verdict {
  return VERDICTS.find((verdict) => tally?.[verdict]) ?? 'unknown';
}

/** What Hedgerow changed by itself within the last day. */
export function doneUnasked(
  connection: string,
  jobs: Job[],
  now = Date.now(),
): { count: number; at: number } | undefined {
  const done = jobs.filter(
    ({ connection: own, trigger, applied, endedAt = 0 }) =>
      own === connection && trigger !== 'user' && applied > 0 && now - endedAt < RECENT,
  );
  if (done.length === 0) return undefined;
  return {
    count: done.reduce((sum, { applied }) => sum + applied, 0),
    at: Math.max(...done.map(({ endedAt }) => endedAt!)),
  };
}
