/** The words and marks of the rule notations, as the papers print them and as people type them. */
import { StatementError } from '../error.ts';

export interface Token {
  kind:
    | 'address'
    | 'string'
    | 'dateTime'
    | 'date'
    | 'time'
    | 'number'
    | 'variable'
    | 'curie'
    | 'hash'
    | 'word'
    | 'mark'
    | 'end';
  /** Marks have one spelling each. */
  text: string;
  line: number;
  start: number;
  end: number;
}

const MARKS: Record<string, string[]> = {
  '=>': ['\\longrightarrow', '\\rightarrow', '\\Rightarrow', '-->', '->', '→', '⟶', '⇒', '⟹'],
  ':-': ['\\leftarrow', '<-', '←'],
  '&&': ['\\wedge', '\\land', '∧', '&', '^'],
  '<=': ['=<', '≤'],
  '>=': ['≥'],
  '!=': ['<>', '≠', '\\='],
  '=': ['=='],
  '⊆': ['\\subseteq', '⊑'],
  '≡': ['\\equiv'],
  '^^': [],
};
const SPELLINGS = new Map(
  Object.entries(MARKS).flatMap(([mark, others]) => [mark, ...others].map((each) => [each, mark])),
);
const LONG_MARKS = [...SPELLINGS.keys()]
  .sort((one, other) => other.length - one.length)
  .map((each) => each.replace(/[\\^]/g, '\\$&'));

const NAME = String.raw`[\p{L}_](?:[\p{L}\p{M}\p{N}_]|[-.]+(?=[\p{L}\p{N}_]))*`;
const WORD = String.raw`[\p{L}_](?:[\p{L}\p{M}\p{N}_]|-(?=[\p{L}\p{N}_]))*`;
const LOCAL = String.raw`(?:${NAME}|\d[\w-]*)`;

const FORMS = (
  [
    [
      'address',
      String.raw`<(?=[\p{L}#/.])[^<>\s"]*>|(?:https?://|mailto:|urn:|tel:)[^\s,()<>"]*[^\s,()<>".;]`,
    ],
    [
      'string',
      String.raw`(?:"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|[“„][^“”\n]*[”“]|[‘‚’][^‘’\n]*[’‘])(?:@[A-Za-z-]+)?`,
    ],
    ['dateTime', String.raw`\d{4}-\d\d-\d\dT\d\d:\d\d(?::\d\d)?(?:Z|[+-]\d\d:\d\d)?`],
    ['date', String.raw`\d{4}-\d\d-\d\d`],
    ['time', String.raw`\d\d?:\d\d(?::\d\d)?`],
    ['number', String.raw`[+-]?(?:\d+(?:\.\d+)*|\.\d+)`],
    ['variable', String.raw`\?${WORD}`],
    // In `label:pelds:Action` the first colon ends a label.
    ['curie', String.raw`(?:${WORD}|(?<![\p{L}\p{N}_])):(?=(${LOCAL}))\1(?!:[\p{L}_])`],
    ['hash', `#${LOCAL}`],
    ['word', WORD],
    ['mark', `${LONG_MARKS.join('|')}|[^]`],
  ] as const
).map(([kind, form]) => ({ kind, form: new RegExp(form, 'uy') }));

const SPACE = /[\s\u200B]+/y;
/** What is left of LaTeX when a rule is copied from a paper. */
const DOLLARS = /\$+/y;
const COMMENT = /(?:#|\/\/|%).*/y;
const BESIDE_NAME = /^(=|!=|⊆|≡|by|AND|IF|OR)$/;
const BEFORE_OPERATOR = /#[^\s=!]+[ \t]*(=|!=|≠|⊆|≡)/y;

/** `prefixes` tell `swrlb : lessThan`, as the trust paper prints it, from a label. */
export function tokenize(text: string, prefixes: ReadonlySet<string>): Token[] {
  const tokens: Token[] = [];
  let [at, line, depth] = [0, 1, 0];
  const read = (form: RegExp): string | undefined => ((form.lastIndex = at), form.exec(text)?.[0]);

  while (at < text.length) {
    // Where a term can stand, #alice is a name. Elsewhere it starts a comment.
    const isName =
      /^#[\p{L}\p{N}_]/u.test(text.slice(at, at + 2)) &&
      (depth > 0 || BESIDE_NAME.test(tokens.at(-1)?.text ?? '') || read(BEFORE_OPERATOR));
    const skipped =
      read(SPACE) ??
      (depth > 0 ? undefined : read(DOLLARS)) ??
      (isName ? undefined : read(COMMENT));
    if (skipped) {
      line += skipped.split('\n').length - 1;
      at += skipped.length;
      continue;
    }
    const { kind, form } = FORMS.find((each) => read(each.form))!;
    const found = read(form)!;
    if (found === '(') depth++;
    if (found === ')') depth--;
    tokens.push({
      kind,
      text: SPELLINGS.get(found) ?? found,
      line,
      start: at,
      end: (at += found.length),
    });

    const [prefix, colon, local] = tokens.slice(-3);
    if (
      local?.kind === 'word' &&
      colon!.text === ':' &&
      prefix!.line === line &&
      prefix!.end < colon!.start &&
      prefixes.has(prefix!.text)
    ) {
      tokens.splice(-3, 3, {
        ...prefix!,
        kind: 'curie',
        text: `${prefix!.text}:${local.text}`,
        end: at,
      });
    }
  }
  return [...tokens, { kind: 'end', text: '', line: tokens.at(-1)?.line ?? 1, start: at, end: at }];
}

export class Tokens {
  readonly #text: string;
  readonly #tokens: Token[];
  #at = 0;

  constructor(text: string, prefixes: ReadonlySet<string>) {
    this.#text = text;
    this.#tokens = tokenize(text, prefixes);
  }

  get isAtEnd(): boolean {
    return this.peek().kind === 'end';
  }

  peek(ahead = 0): Token {
    return this.#tokens[this.#at + ahead] ?? this.#tokens.at(-1)!;
  }

  next(): Token {
    const token = this.peek();
    this.#at++;
    return token;
  }

  has(test: (token: Token) => boolean): boolean {
    return this.#tokens.some(test);
  }

  /** Passes over the first of these phrases that comes next. Letter case does not matter. */
  take(...phrases: string[]): string | undefined {
    const phrase = phrases.find((each) =>
      each
        .split(' ')
        .every((word, index) => this.peek(index).text.toLowerCase() === word.toLowerCase()),
    );
    this.#at += phrase?.split(' ').length ?? 0;
    return phrase;
  }

  expect(...phrases: string[]): string {
    return this.take(...phrases) ?? this.fail(phrases[0]!);
  }

  fail(expected: string, { kind, text, line } = this.peek()): never {
    if (kind === 'end') throw new StatementError('statements_rule_ends_early', { expected }, line);
    const found = /^\p{C}$/u.test(text)
      ? `U+${text.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`
      : text;
    throw new StatementError('statements_rule_expected', { expected, found }, line);
  }

  /** What was read from this token on, in one line. */
  since({ start }: Token): string {
    return this.#text.slice(start, this.peek(-1).end).replace(/\s+/g, ' ');
  }
}
