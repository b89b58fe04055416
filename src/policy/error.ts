import { word, type Code } from './english.ts';
import type { Params } from './message.ts';

/** Both count from 1. Columns count UTF-16 code units, as editors do. */
export interface Position {
  line: number;
  column: number;
}

export const START: Position = { line: 1, column: 1 };

/** A policy that cannot be used, with the place and the cause. */
export class PolicyError extends Error {
  override readonly name = 'PolicyError';
  readonly code: Code;
  readonly params: Params;
  readonly line: number;
  readonly column: number;
  /** The word that was probably meant. */
  readonly suggestion: string | undefined;

  constructor(code: Code, { line, column }: Position, params: Params = {}) {
    super(word(code, params).message);
    this.code = code;
    this.params = params;
    this.line = line;
    this.column = column;
    this.suggestion = params.suggestion?.toString();
  }
}
