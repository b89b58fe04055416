/** What the user has ticked and sent. It outlasts a look at another page. */
import { signal } from '@preact/signals';
import type { Change } from '../../plan/plan.ts';
import { approve } from '../../sync/commands.ts';
import { ask, policyText } from '../state.ts';
import type { Ticks } from './rows.ts';

export const ticks = signal<Ticks>(new Map());

export function tick(ids: string[], on: boolean): void {
  ticks.value = new Map([...ticks.value, ...ids.map((id) => [id, on] as const)]);
}

/** By connection: the job that last took the user's changes, and how many they were. */
export const sent = signal<Record<string, { job: string; count: number }>>({});

// Under other rules, the last result would pass for an answer to the new plan.
policyText.subscribe(() => (sent.value = {}));

/** A change that needs consent may be passed only once the user has given it. */
export async function apply(connection: string, changes: Change[]): Promise<void> {
  const approvals = changes.map((change) => approve(change, change.consent !== undefined));
  const { job } = await ask('sync', { connection, approvals });
  sent.value = { ...sent.value, [connection]: { job, count: changes.length } };
  // A yes is spent once it is used: after an undo, the same change must be ticked anew.
  ticks.value = new Map(
    [...ticks.value].filter(([id, on]) => !on || JSON.parse(id)[0] !== connection),
  );
}
