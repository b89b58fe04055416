/** The user's statement rules, in whichever notation. */
import { Guard, readPolicy, type Notation, type Note } from '../statements/index.ts';
import { ownerData, type Holdings } from './holdings.ts';
import { BASE } from './names.ts';
import type { RuleDocument } from './records.ts';
import type { ReadDocument } from './rules.ts';

export interface DocumentSummary {
  notation?: Notation;
  rules: number;
  warnings: Note[];
}

export async function readDocument({ id, name, text }: RuleDocument): Promise<ReadDocument> {
  return { id, name, policy: await readPolicy(text, { base: BASE }) };
}

/** Throws what is wrong with it. Some faults show only against the user's data. */
export async function checkDocument(holdings: Holdings, text: string): Promise<DocumentSummary> {
  const policy = await readPolicy(text, { base: BASE });
  const guard = new Guard(policy, ownerData(holdings));
  await guard.judge({});
  const written = policy.rules.filter(({ implicit }) => !implicit).map(({ id }) => id);
  const inferences = policy.inferences?.map(({ id }) => id) ?? [];
  const defaults = policy.byDefault && written.length === 0 ? Object.values(policy.byDefault) : [];
  const mappings = policy.facts?.length ?? 0;
  const rules = new Set([...written, ...inferences, ...defaults]).size + mappings;
  return { notation: policy.notation, rules, warnings: guard.warnings() };
}
