import { ContactFileError } from '../../people/files/error.ts';
import type { Message } from '../../policy/index.ts';
import { WebContactError } from '../../sites/web-contacts/error.ts';
import { problemFrom } from '../problems.ts';

/** A failure in the form in which it is stored. */
export function messageOf(error: unknown): Message {
  return error instanceof WebContactError || error instanceof ContactFileError
    ? { code: error.code, params: error.params }
    : { code: 'web_other', params: { detail: problemFrom(error).detail } };
}
