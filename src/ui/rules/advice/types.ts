import type { Fix, Params } from '../../../policy/index.ts';
import type { Edit } from '../model/text-edits.ts';

export type Remedy = { label: string } & ({ edit: Edit } | { href: string });

/** A warning as the user sees it. */
export interface Advice {
  /** Absent when it is about the whole policy. */
  line?: number;
  /** `neutral` where it is only that contacts are still missing. */
  tone: 'warn' | 'neutral';
  text: string;
  /** The cautious one first. */
  remedies: Remedy[];
}

/** A warning of the engine, or one about people. */
export interface Found {
  code: string;
  params: Params;
  lines: number[];
  fix?: Fix;
  alternatives?: Fix[];
}
