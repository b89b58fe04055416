import { shorten, type Code } from '../english.ts';
import { PolicyError } from '../error.ts';
import { normalize } from '../facts.ts';
import type { Params } from '../message.ts';
import { BARE, ESCAPED, QUOTES, SINGLE_QUOTED } from './words.ts';

export interface Token {
  /** As written, less its quotes. Empty at the end of the line. */
  text: string;
  /** What keywords and symbols are compared with. Quoted text is never one of them. */
  key: string;
  column: number;
}

const SPACE = /[\s\p{Default_Ignorable_Code_Point}]*/uy;
const SYMBOL = />=|[()=≥]/y;
const BARE_RUN = new RegExp(`${BARE}+`, 'uy');
const DAMAGED = /[^\P{Cc}\s]|\uFFFD/u;

/** Reads the words and symbols of one line, one at a time. */
export class Tokens {
  /** The token that `take` returns next. */
  next: Token;
  /** What follows `#`, once the end of the line is reached. */
  comment: string | undefined;
  private offset = 0;

  constructor(
    private readonly source: string,
    readonly line: number,
  ) {
    this.next = this.read();
  }

  get atEnd(): boolean {
    return this.next.key === '';
  }

  take(): Token {
    const token = this.next;
    this.next = this.read();
    return token;
  }

  /** Takes the next token if it is this keyword or symbol. */
  skip(key: string): boolean {
    if (this.next.key !== key) return false;
    this.take();
    return true;
  }

  error(code: Code, { text, column }: Token, params: Params = {}): PolicyError {
    return new PolicyError(code, { line: this.line, column }, { found: shorten(text), ...params });
  }

  private read(): Token {
    this.match(SPACE);
    const column = this.offset + 1;
    const first = this.source[this.offset];
    if (first === '#') this.comment = this.source.slice(column).trim();
    if (first === undefined || first === '#') return { text: '', key: '', column };
    const symbol = this.match(SYMBOL);
    if (symbol) return { text: symbol, key: symbol === '≥' ? '>=' : symbol, column };
    return this.readWord(column);
  }

  private readWord(column: number): Token {
    let text = '';
    let isQuoted = false;
    for (;;) {
      const start = this.offset;
      const bare = this.match(BARE_RUN);
      if (SINGLE_QUOTED.test(bare)) throw this.errorAt('policy_single_quotes', start, bare);
      text += bare;
      if (!this.isQuoteAt(this.offset)) {
        if (bare.endsWith(':')) throw this.errorAt('policy_fact_incomplete', column - 1, text);
        break;
      }
      text += this.readQuoted();
      isQuoted = true;
    }
    if (this.offset < column) throw this.strayCharacter();
    return { text, key: isQuoted ? '"' : normalize(text), column };
  }

  private readQuoted(): string {
    const opening = this.offset++;
    let text = '';
    while (!this.isQuoteAt(this.offset)) {
      const character = this.source[this.offset];
      if (character === undefined) throw this.errorAt('policy_quote_open', opening);
      if (DAMAGED.test(character)) throw this.strayCharacter();
      if (character === '\\' && ESCAPED.includes(this.source[this.offset + 1] ?? ' '))
        this.offset++;
      text += this.source[this.offset++];
    }
    this.offset++;
    return text;
  }

  private isQuoteAt(offset: number): boolean {
    return offset < this.source.length && QUOTES.includes(this.source[offset]!);
  }

  private match(pattern: RegExp): string {
    const start = this.offset;
    pattern.lastIndex = start;
    if (!pattern.test(this.source)) return '';
    this.offset = pattern.lastIndex;
    return this.source.slice(start, this.offset);
  }

  private strayCharacter(): PolicyError {
    const character = this.source[this.offset]!;
    if (DAMAGED.test(character)) {
      const hex = character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
      return this.errorAt('policy_damaged_character', this.offset, `U+${hex}`);
    }
    const code = '<>'.includes(character) ? 'policy_trust_form' : 'policy_stray_character';
    return this.errorAt(code, this.offset, character);
  }

  private errorAt(code: Code, offset: number, text = ''): PolicyError {
    return this.error(code, { text, key: '', column: offset + 1 });
  }
}
