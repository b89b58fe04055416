import { PolicyError, START, type Position } from '../error.ts';
import { MAX_BYTES, MAX_NESTING } from '../limits.ts';
import type { Definition, Expr, Line, Rule, Statement } from '../syntax.ts';
import { readClauses } from './clauses.ts';
import { LINE_BREAK } from './decode.ts';
import { nearest } from './nearest.ts';
import { Tokens, type Token } from './tokens.ts';
import { CLAUSE_KEYWORDS, isSpelledAsName, KEYWORDS, STATEMENT_KEYWORDS } from './words.ts';

/** Where statements, names and trust tests were written, for errors that are found later. */
export type Positions = Map<Statement | Expr, Position>;

const NUMBER = /^(?:\d+(?:\.\d+)?|\.\d+)(?:e-\d+)?$/;

/** Checks the syntax only: names may be unknown. A final line break starts no further line. */
export function parse(text: string): Line[] {
  return parseWithPositions(text).lines;
}

export function parseWithPositions(text: string): { lines: Line[]; positions: Positions } {
  checkSize(text);
  const sources = text.replace(/^\uFEFF/, '').split(LINE_BREAK);
  if (sources.at(-1) === '') sources.pop();
  const positions: Positions = new Map();
  const lines = sources.map((source, index) =>
    new Parser(new Tokens(source, index + 1), positions).line(),
  );
  return { lines, positions };
}

export function parseExpr(text: string): Expr {
  checkSize(text);
  return new Parser(new Tokens(text, 1), new Map()).wholeExpr();
}

function checkSize(text: string): void {
  if (typeof text !== 'string') throw new PolicyError('policy_not_text', START);
  // A code unit takes one to three bytes, so most texts need no encoding.
  const fits =
    text.length * 3 <= MAX_BYTES ||
    (text.length <= MAX_BYTES && new TextEncoder().encode(text).length <= MAX_BYTES);
  if (!fits) throw new PolicyError('policy_too_large', START);
}

/** Recursive descent over one line. */
class Parser {
  private depth = 0;

  constructor(
    private readonly tokens: Tokens,
    private readonly positions: Positions,
  ) {}

  line(): Line {
    const line: Line = { number: this.tokens.line };
    if (!this.tokens.atEnd) line.statement = this.statement();
    if (this.tokens.comment !== undefined) line.comment = this.tokens.comment;
    return line;
  }

  wholeExpr(): Expr {
    const expr = this.expr();
    this.end([]);
    return expr;
  }

  private statement(): Statement {
    const keyword = this.tokens.take();
    switch (keyword.key) {
      case 'things':
      case 'people':
        return this.definition(keyword.key);
      case 'allow':
      case 'preview':
      case 'deny':
        return this.place(this.rule(keyword.key), keyword);
      case 'default':
        return this.place({ kind: 'default', people: this.wholeExpr() }, keyword);
      default:
        throw (
          this.misspelt(keyword, STATEMENT_KEYWORDS) ??
          this.tokens.error('policy_statement_expected', keyword)
        );
    }
  }

  private definition(kind: Definition['kind']): Definition {
    if (this.tokens.atEnd) throw this.tokens.error('policy_name_expected', this.tokens.next);
    const token = this.tokens.take();
    const name = this.name(token);
    if (!this.tokens.skip('=')) throw this.tokens.error('policy_equals_expected', this.tokens.next);
    return this.place({ kind, name, expr: this.wholeExpr() }, token);
  }

  private rule(kind: Rule['kind']): Rule {
    const things = this.expr();
    if (!this.tokens.skip('to')) throw this.tokens.error('policy_to_expected', this.tokens.next);
    const rule: Rule = { kind, things, people: this.expr() };
    readClauses(this.tokens, rule);
    this.end(CLAUSE_KEYWORDS);
    return rule;
  }

  private end(clauses: readonly string[]): void {
    if (this.tokens.atEnd) return;
    const { next } = this.tokens;
    if (CLAUSE_KEYWORDS.some((keyword) => keyword === next.key)) {
      throw this.tokens.error('policy_clause_misplaced', next);
    }
    throw (
      this.misspelt(next, ['and', 'or', ...clauses]) ??
      this.tokens.error('policy_end_expected', next)
    );
  }

  private expr(kind: 'or' | 'and' = 'or'): Expr {
    const operands: Expr[] = [];
    do operands.push(kind === 'or' ? this.expr('and') : this.unary());
    while (this.tokens.skip(kind));
    return operands.length === 1 ? operands[0]! : { kind, operands };
  }

  private unary(): Expr {
    if (this.tokens.atEnd) throw this.tokens.error('policy_ends_early', this.tokens.next);
    const token = this.tokens.take();
    if (token.key === 'not' || token.key === '(') return this.nested(token);
    if (token.key === 'trust') return this.place(this.trust(), token);
    if (token.text.includes(':')) return this.fact(token);
    if (KEYWORDS.has(token.key) || [')', '=', '>='].includes(token.key)) {
      throw this.tokens.error('policy_category_expected', token);
    }
    return this.place({ kind: 'name', name: this.name(token) }, token);
  }

  private nested(opening: Token): Expr {
    if (++this.depth > MAX_NESTING) {
      throw this.tokens.error('policy_too_deep', opening, { limit: MAX_NESTING });
    }
    const isBracket = opening.key === '(';
    const expr: Expr = isBracket ? this.expr() : { kind: 'not', operand: this.unary() };
    if (isBracket && !this.tokens.skip(')')) {
      throw this.tokens.error('policy_bracket_open', this.tokens.next, { opened: opening.column });
    }
    this.depth--;
    return expr;
  }

  private trust(): Expr {
    const hasOperator = this.tokens.skip('>=');
    const token = this.tokens.take();
    const atLeast = hasOperator && NUMBER.test(token.key) ? Number(token.key) : Infinity;
    if (atLeast > 1) throw this.tokens.error('policy_trust_form', token);
    return { kind: 'trust', atLeast };
  }

  private fact(token: Token): Expr {
    const colon = token.text.indexOf(':');
    if (colon === 0 || token.text.slice(colon + 1).trim() === '') {
      throw this.tokens.error('policy_fact_incomplete', token);
    }
    // `!group:ex` and `@bob:x` would otherwise be facts that hold of nobody.
    if (!/^[\p{L}\p{N}_]/u.test(token.text)) throw this.tokens.error('policy_fact_start', token);
    return { kind: 'fact', fact: token.text };
  }

  private name(token: Token): string {
    if (KEYWORDS.has(token.key)) throw this.tokens.error('policy_name_reserved', token);
    if (token.key === '"' || !isSpelledAsName(token.text)) {
      throw this.tokens.error('policy_name_form', token);
    }
    return token.text;
  }

  private misspelt(token: Token, keywords: readonly string[]): PolicyError | undefined {
    const { word, isNear } = nearest(token.text, keywords);
    return isNear ? this.tokens.error('policy_misspelt', token, { suggestion: word }) : undefined;
  }

  private place<Part extends Statement | Expr>(part: Part, { column }: Token): Part {
    this.positions.set(part, { line: this.tokens.line, column });
    return part;
  }
}
