import { shorten } from '../../policy/english.ts';
import { formatMessage, type Params } from '../../policy/message.ts';
import en from './locales/en.json' with { type: 'json' };

export type Code = keyof typeof en;

/** A message with its English wording. `code` and `params` give it in any other language. */
export interface Note {
  code: Code;
  params: Params;
  message: string;
}

export function note(code: Code, given: Params = {}): Note {
  const params = Object.fromEntries(
    Object.entries(given).map(([name, value]) => [
      name,
      typeof value === 'string' ? shorten(value, 300) : value,
    ]),
  );
  return { code, params, message: formatMessage(en, { code, params }) };
}

/** A policy, a document or a query that is refused, with the cause. */
export class StatementError extends Error {
  override readonly name = 'StatementError';
  readonly code: Code;
  readonly params: Params;
  /** Counted from 1, where the cause has a place in a text. */
  readonly line: number | undefined;

  constructor(code: Code, params: Params = {}, line?: number) {
    const worded = note(code, params);
    super(worded.message);
    this.code = code;
    this.params = worded.params;
    this.line = line;
  }
}
