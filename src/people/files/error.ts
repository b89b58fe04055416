import { formatMessage, type Message, type Params } from '../../policy/message.ts';
import en from './locales/en.json';

/** Why a file cannot be imported. `code` and `params` give the reason in any language. */
export class ContactFileError extends Error {
  override name = 'ContactFileError';
  readonly code: string;
  readonly params: Params;
  /** A second sentence, where one row's fault explains the refusal. */
  readonly reason: Message | undefined;

  constructor(code: keyof typeof en, params: Params = {}, reason?: Message) {
    super([{ code, params }, ...(reason ? [reason] : [])].map(inEnglish).join(' '));
    this.reason = reason;
    this.code = code;
    this.params = params;
  }
}

export function inEnglish(message: Message): string {
  return formatMessage(en, message);
}

/** What a parser said, cut short, since it may quote any amount of the file. */
export function detailOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).slice(0, 160);
}
