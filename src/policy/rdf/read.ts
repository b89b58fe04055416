import type { Term } from 'n3';
import { shorten } from '../english.ts';
import { normalize } from '../facts.ts';
import { printLine } from '../language/print.ts';
import { isSpelledAsName, KEYWORDS } from '../language/words.ts';
import { MAX_BYTES, MAX_NESTING } from '../limits.ts';
import type { Expr, Line, Rule, Statement } from '../syntax.ts';
import { abbreviate, Graph, rdfError } from './graph.ts';
import { CLASSES, HR, OPERATORS, RDF, RDFS } from './terms.ts';

/** Room for the Turtle form of the largest policy that a person or a program would write. */
const MAX_TURTLE_LENGTH = 32 * MAX_BYTES;

/** One level of brackets in the text holds an `or` of `and`s. */
const MAX_DEPTH = 2 * (MAX_NESTING + 1);

const INTEGER = /^[+-]?\d{1,15}$/;
const NUMBER = /^\+?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const DAY = /^\d{4}-\d\d-\d\d$/;
const TIME = /^\d\d:\d\d:00$/;

/** A value is written into policy text, so each must be one word of its own kind. */
const FORMS: Record<string, (value: string) => boolean> = {
  name: isName,
  category: isName,
  fact: (value) => value.includes(':'),
  trustAtLeast: (value) => NUMBER.test(value),
  priority: (value) => INTEGER.test(value),
  line: (value) => INTEGER.test(value),
  statementCount: (value) => INTEGER.test(value),
  from: (value) => DAY.test(value),
  until: (value) => DAY.test(value),
  dailyStart: (value) => TIME.test(value),
  dailyEnd: (value) => TIME.test(value),
};

function isName(value: string): boolean {
  return isSpelledAsName(value) && !KEYWORDS.has(normalize(value));
}

/** The policy text that a Turtle document describes. It is still to be compiled. */
export function readTurtle(turtle: string): string {
  if (typeof turtle !== 'string') throw rdfError('policy_not_text');
  if (turtle.length > MAX_TURTLE_LENGTH) throw rdfError('policy_rdf_too_large');
  const lines = new Reader(new Graph(turtle)).lines().sort((a, b) => a.number - b.number);
  return lines
    .map((line, index) => {
      const gap = line.number - (lines[index - 1]?.number ?? 0);
      return `${gap > 1 && line.number < Number.MAX_VALUE ? '\n' : ''}${printLine(line)}\n`;
    })
    .join('');
}

class Reader {
  /** Nodes can be shared, so a small document may describe a huge text. This counts it. */
  private length = 0;

  constructor(private readonly graph: Graph) {}

  lines(): Line[] {
    const nodes = this.graph.typedNodes();
    if (new Set(nodes.map(({ node }) => node.id)).size < nodes.length) {
      throw rdfError('policy_rdf_repeated', { property: 'rdf:type' });
    }
    const [policy, another] = nodes.filter(({ type }) => type === 'Policy');
    if (!policy || another) throw rdfError('policy_rdf_no_policy');
    const lines = nodes
      .filter((entry) => entry !== policy)
      .map(({ node, type }) => this.line(node, type));
    const expected = Number(this.optional(policy.node, 'statementCount') ?? lines.length);
    this.graph.checkAllRead();
    // A file cut off between two statements is valid Turtle, and may have lost a deny.
    if (expected !== lines.length) {
      throw rdfError('policy_rdf_incomplete', { expected, found: lines.length });
    }
    return lines;
  }

  private line(node: Term, type: string): Line {
    const comments = this.graph.all(node, `${RDFS}comment`).map(({ value }) => value);
    return {
      number: Number(this.optional(node, 'line') ?? Number.MAX_VALUE),
      statement: type === 'Comment' ? undefined : this.statement(node, type),
      comment: comments.length > 0 ? this.counted(comments.join(' ')) : undefined,
    };
  }

  private statement(node: Term, type: string): Statement {
    const kind = keysOf(CLASSES).find((key) => CLASSES[key] === type);
    if (!kind) throw rdfError('policy_rdf_unexpected', { term: abbreviate(HR + type) });
    const expr = (name: string): Expr => this.expr(this.graph.required(node, HR + name), 0);
    if (kind === 'things' || kind === 'people') {
      return { kind, name: this.required(node, 'name'), expr: expr('definedAs') };
    }
    if (kind === 'default') return { kind, people: expr('people') };
    return { kind, things: expr('things'), people: expr('people'), ...this.clauses(node) };
  }

  private clauses(node: Term): Partial<Pick<Rule, 'priority' | 'from' | 'until' | 'during'>> {
    const priority = this.optional(node, 'priority');
    const hasHours = this.optional(node, 'dailyStart') ?? this.optional(node, 'dailyEnd');
    const time = (name: string): string => this.required(node, name).slice(0, 5);
    return {
      priority: priority === undefined ? undefined : Number(priority),
      from: this.optional(node, 'from'),
      until: this.optional(node, 'until'),
      during: hasHours ? { start: time('dailyStart'), end: time('dailyEnd') } : undefined,
    };
  }

  private expr(node: Term, depth: number): Expr {
    if (depth > MAX_DEPTH) throw rdfError('policy_too_deep', { limit: MAX_NESTING });
    const [kind, another] = keysOf(OPERATORS).filter((key) =>
      this.graph.optional(node, HR + OPERATORS[key]),
    );
    if (!kind || another) throw rdfError('policy_rdf_expression');
    const value = this.graph.required(node, HR + OPERATORS[kind]);
    switch (kind) {
      case 'fact':
        return { kind, fact: this.text(value, 'fact') };
      case 'name':
        return { kind, name: this.text(value, 'category') };
      case 'trust':
        return { kind, atLeast: Number(this.text(value, 'trustAtLeast')) };
      case 'not':
        this.counted('not ');
        return { kind, operand: this.expr(value, depth + 1) };
      default:
        return { kind, operands: this.operands(value, depth + 1) };
    }
  }

  private operands(list: Term, depth: number): Expr[] {
    const operands: Expr[] = [];
    for (let rest = list; rest.id !== `${RDF}nil`; rest = this.graph.required(rest, `${RDF}rest`)) {
      if (operands.length > 0) this.counted(' or ');
      operands.push(this.expr(this.graph.required(rest, `${RDF}first`), depth));
    }
    if (operands.length < 2) throw rdfError('policy_rdf_expression');
    return operands;
  }

  private optional(node: Term, name: string): string | undefined {
    const value = this.graph.optional(node, HR + name);
    return value && this.text(value, name);
  }

  private required(node: Term, name: string): string {
    return this.text(this.graph.required(node, HR + name), name);
  }

  private text({ termType, value }: Term, name: string): string {
    if (termType !== 'Literal' || !FORMS[name]!(value)) {
      throw rdfError('policy_rdf_value', { property: `hr:${name}`, found: shorten(value) });
    }
    return name === 'line' ? value : this.counted(value);
  }

  private counted(text: string): string {
    this.length += text.length;
    if (this.length > MAX_BYTES) throw rdfError('policy_too_large');
    return text;
  }
}

function keysOf<Key extends string>(record: Record<Key, string>): Key[] {
  return Object.keys(record) as Key[];
}
