import en from './locales/en.json' with { type: 'json' };
import { formatMessage, type Params } from './message.ts';

type WithoutPlural<Key> = Key extends `${infer Stem}_${'one' | 'other'}` ? Stem : Key;

export type Code = WithoutPlural<keyof typeof en>;

/** A message with its English wording. `code` and `params` give it in any other language. */
export interface Worded {
  code: Code;
  params: Params;
  message: string;
}

export function word(code: Code, params: Params = {}): Worded {
  return { code, params, message: formatMessage(en, { code, params }) };
}

/** Keeps a message readable when it quotes a very long piece of the policy. */
export function shorten(text: string, length = 200): string {
  return text.length > length ? `${text.slice(0, length).replace(/\p{Cs}$/u, '')}…` : text;
}
