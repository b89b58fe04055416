/** Privacy preferences and their manager as they are written, after Sacco and Breslin's PPO and PPMO. */
import type { NamedNode, Term } from '@rdfjs/types';
import type { Privilege } from '../model/rule.ts';
import type { Curie } from '../rdf/vocabulary.ts';

export interface PpoDocument {
  preferences: Preference[];
  manager?: Manager;
}

export interface Access {
  granted: Privilege[];
  denied: Privilege[];
}

/** Whoever is one of the agents, or has a profile of which one of the queries holds. */
export interface Space {
  agents: NamedNode[];
  queries: string[];
}

export interface Preference {
  /** Its address, if it has one. */
  id?: string;
  label?: string;
  comment?: string;
  statements: { subject: Term; predicate: Term; object: Term }[];
  resources: NamedNode[];
  graphs: NamedNode[];
  contexts: Term[];
  datasets: NamedNode[];
  conditions: PpoCondition[];
  access: Access;
  /** Everyone, when left out. */
  space?: Space;
  priority?: number;
}

export const TESTS = [
  'resourceAsSubject',
  'resourceAsObject',
  'classAsSubject',
  'classAsObject',
  'hasProperty',
  'hasLiteral',
] as const;
export type Test = (typeof TESTS)[number];

export const OPERATORS = { and: 'ppo:And', or: 'ppo:Or', not: 'ppo:Not' } as const;

export type PpoCondition =
  /** Each of its tests holds, with one of the values given. */
  | { tests: Partial<Record<Test, Term[]>> }
  | { operator: keyof typeof OPERATORS; operands: PpoCondition[] };

export interface Manager {
  id?: string;
  owner?: NamedNode;
  administrations: { access: Access; space: Space }[];
  byDefault: Access;
  onConflict: Access;
  scale?: { min: number; max: number };
}

export const PRIVILEGE_TERMS: Record<Privilege, Curie> = {
  create: 'ppo:Create',
  read: 'acl:Read',
  update: 'ppo:Update',
  delete: 'ppo:Delete',
  control: 'acl:Control',
};

/** The property that grants and the one that denies, wherever access is given. */
export const ACCESS_TERMS = {
  preference: ['ppo:hasAccess', 'ppo:hasNoAccess'],
  administration: ['ppmo:hasAdminAccess', 'ppmo:hasAdminNoAccess'],
  byDefault: ['ppmo:hasDefaultAccess', 'ppmo:hasDefaultNoAccess'],
  onConflict: ['ppmo:hasDefaultConflictAccess', 'ppmo:hasDefaultConflictNoAccess'],
} as const;

/** The properties that lead to a space, to its agents and to its queries. */
export const SPACE_TERMS = {
  preference: ['ppo:hasAccessSpace', 'ppo:hasAccessAgent', 'ppo:hasAccessQuery'],
  administration: ['ppmo:hasAdminSpace', 'ppmo:hasAdministrator', 'ppmo:hasAdminSpaceQuery'],
} as const;

export const TARGET_TERMS = {
  resources: 'ppo:appliesToResource',
  graphs: 'ppo:appliesToNamedGraph',
  contexts: 'ppo:appliesToContext',
  datasets: 'ppo:appliesToDataset',
} as const;

/** A denial in the same breath narrows a grant, as in write but not delete. */
export function grantedBy({ granted, denied }: Access): Privilege[] {
  return granted.filter((privilege) => !denied.includes(privilege));
}

export function preferenceWith(
  parts: Partial<Preference> & Pick<Preference, 'access'>,
): Preference {
  return {
    statements: [],
    resources: [],
    graphs: [],
    contexts: [],
    datasets: [],
    conditions: [],
    ...parts,
  };
}
