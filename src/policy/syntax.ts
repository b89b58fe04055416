/** The policy as written: the one model behind the text, the visual editor and the RDF form. */

export type Expr =
  /** Segments joined by colons, without quotes: `bluesky:list:Close friends`. */
  | { kind: 'fact'; fact: string }
  /** Defined in the policy, or built in. */
  | { kind: 'name'; name: string }
  | { kind: 'trust'; atLeast: number }
  | { kind: 'not'; operand: Expr }
  | { kind: 'and' | 'or'; operands: Expr[] };

export interface Definition {
  kind: 'things' | 'people';
  name: string;
  expr: Expr;
}

export interface Rule {
  kind: 'allow' | 'preview' | 'deny';
  things: Expr;
  people: Expr;
  priority?: number;
  /** YYYY-MM-DD. Both ends include their day. */
  from?: string;
  until?: string;
  /** HH:MM. The end is left out, and may lie past midnight. */
  during?: { start: string; end: string };
}

export interface Default {
  kind: 'default';
  people: Expr;
}

export type Statement = Definition | Rule | Default;

/** One line of policy text. A blank line has neither part. */
export interface Line {
  /** Counted from 1. */
  number: number;
  statement?: Statement;
  comment?: string;
}
