import type { Person } from '../../../src/policy/index.ts';
import { FACTS, type Who } from '../workload.ts';

/** A person in the form that is quickest to ask: a field for each fact, and trust in percent. */
export type Fields = Record<string, boolean | number>;

/** For one person: whether they may reach the thing at this position. */
export type Asker = (thing: number) => boolean;

export interface Peer {
  name: string;
  /** How many of the people it is asked about. */
  sample: number;
  /** Its own way to compile the policy. */
  compile(): Promise<(person: Fields) => Asker>;
}

export const fieldFor = (fact: string): string => fact.replaceAll(':', '_');
export const percent = (trust = 0): number => Math.round(trust * 100);

export function fieldsOf({ facts, trust }: Person): Fields {
  const fields = FACTS.map((fact) => [fieldFor(fact), facts.includes(fact)]);
  // Parsed objects have fast properties, which 46 fields added one by one do not.
  return JSON.parse(JSON.stringify({ ...Object.fromEntries(fields), trust: percent(trust) }));
}

/** In the syntax that JavaScript, Casbin and Cedar share. */
export function expression(who: Who, person: string): string {
  if ('name' in who) return expression(who.is, person);
  if ('fact' in who) return `${person}.${fieldFor(who.fact)}`;
  if ('without' in who) return `!${person}.${fieldFor(who.without)}`;
  if ('trust' in who) return `${person}.trust >= ${percent(who.trust)}`;
  const [parts, joint] = 'all' in who ? [who.all, ' && '] : [who.any, ' || '];
  return `(${parts.map((part) => expression(part, person)).join(joint)})`;
}
