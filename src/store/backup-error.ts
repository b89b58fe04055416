import { formatMessage } from '../policy/message.ts';
import type { Params } from '../policy/message.ts';
import english from './locales/en.json' with { type: 'json' };

export class BackupError extends Error {
  constructor(
    readonly code: keyof typeof english,
    readonly params: Params = {},
  ) {
    super(formatMessage(english, { code, params }));
    this.name = 'BackupError';
  }
}
