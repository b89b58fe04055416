/** What the two languages of access rules have in common. */
import type { Store, Term } from 'n3';
import type { Value } from '../../../plan/site-state.ts';

export const ACL = 'http://www.w3.org/ns/auth/acl#';
export const READ = `${ACL}Read`;
export const MODES = ['Read', 'Write', 'Append', 'Control'].map((mode) => ACL + mode);
/** The node of our own rules that names the readers. */
export const READERS = '#readers';

export type Audience = Pick<Value, 'option' | 'members'>;

export const OWNER_ONLY: Audience = { option: 'readers', members: [] };
export const PUBLIC: Audience = { option: 'everyone' };
/** No option stands for it, so the planner takes its audience as unknown. */
export const UNKNOWN: Audience = { option: 'unknown' };

/** A WebID, somebody with a WebID that no rule names, or somebody who is not logged in. */
export type Visitor = { webId: string } | 'stranger' | 'anonymous';

/** The rules that one resource has of its own. */
export interface RuleSet {
  resource: string;
  graph: Store;
}

export interface Access {
  /** The WebIDs that the rules single out. */
  named: string[];
  /** Undefined where that depends on something that we cannot see. */
  modesOf(visitor: Visitor): string[] | undefined;
}

export interface Language {
  /** Rules by which only this audience reads the resource, and only the owner changes it. */
  write(resource: string, owner: string, audience: Audience): string;
  /** `inherited` gives the rules of the containers above, nearest first. */
  read(own: RuleSet | undefined, inherited: () => Promise<RuleSet[]>): Promise<Access>;
}

export function valuesOf(graph: Store, subject: Term, property: string): string[] {
  return graph.getObjects(subject, property, null).map(({ value }) => value);
}

export function iris(addresses: string[]): string {
  return addresses.map((address) => `<${address}>`).join(', ');
}

/** Who can read, beside the owner. Whoever can write could do more, so that is no known audience. */
export function audienceIn({ named, modesOf }: Access, owner: string): Audience {
  const others = [...new Set(named)].filter((webId) => webId !== owner);
  const visitors: Visitor[] = ['anonymous', 'stranger', ...others.map((webId) => ({ webId }))];
  const modes = visitors.map(modesOf);
  if (modes.some((each) => !each || each.some((mode) => mode !== READ))) return UNKNOWN;
  const [anonymous, stranger, ...reading] = modes.map((each) => each!.length > 0);
  if (anonymous) return PUBLIC;
  if (stranger) return { option: 'any_webid' };
  return { option: 'readers', members: others.filter((_, at) => reading[at]).toSorted() };
}
