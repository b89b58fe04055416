import { formatMessage } from '../../policy/message.ts';
import type { Params } from '../../policy/message.ts';
import en from './locales/en.json';

/** Why a document on the web was not taken in. `code` and `params` say it in any language. */
export class WebContactError extends Error {
  override name = 'WebContactError';

  constructor(
    readonly code: keyof typeof en,
    readonly params: Params = {},
  ) {
    super(formatMessage(en, { code, params }));
  }
}
