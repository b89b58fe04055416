import { shorten } from '../english.ts';
import { PolicyError, START, type Position } from '../error.ts';
import { normalize } from '../facts.ts';
import { nearest } from '../language/nearest.ts';
import type { Positions } from '../language/parse.ts';
import { Circuit, FALSE, negate, TRUE, type Literal } from '../logic/circuit.ts';
import type { Definition, Expr, Line } from '../syntax.ts';
import { PEOPLE_NAMES, THING_NAMES } from '../vocabulary.ts';

export type Sort = Definition['kind'];

type Name = Extract<Expr, { kind: 'name' }>;

const BUILT_IN = new Map<string, Sort>([
  ...[...THING_NAMES, 'everything'].map((name) => [name, 'things'] as const),
  ...PEOPLE_NAMES.map((name) => [name, 'people'] as const),
]);

/** The built-in names that are no facts. */
const CONSTANTS = new Map([
  ['everything', TRUE],
  ['everyone', TRUE],
  ['nobody', FALSE],
]);

/** The names of one policy. It checks how they are used, and turns expressions into literals. */
export class Scope {
  readonly circuit = new Circuit();
  private readonly definitions = new Map<string, Definition>();
  /** Of every part of the policy's own expressions. */
  private readonly literals = new Map<Expr, Literal>();

  constructor(
    lines: Line[] = [],
    private readonly positions: Positions = new Map(),
  ) {
    for (const { statement } of lines) if (statement && 'name' in statement) this.define(statement);
    const uses = new Map<Definition, Name[]>();
    for (const { statement } of lines) {
      if (!statement) continue;
      if ('name' in statement) uses.set(statement, this.check(statement.expr, statement.kind));
      if ('things' in statement) this.check(statement.things, 'things');
      if ('people' in statement) this.check(statement.people, 'people');
    }
    for (const { expr, kind } of this.inOrderOfUse(uses)) this.literal(expr, kind);
  }

  definitionOf(expr: Expr): Definition | undefined {
    return expr.kind === 'name' ? this.definitions.get(normalize(expr.name)) : undefined;
  }

  /** For an expression of this policy, or a part of one. */
  literal(expr: Expr, sort: Sort): Literal {
    let literal = this.literals.get(expr);
    if (literal === undefined) {
      literal = this.translate(expr, sort, (part) => this.literal(part, sort));
      this.literals.set(expr, literal);
    }
    return literal;
  }

  /** For a caller's people expression, which is still unchecked and is not kept. */
  query(expr: Expr): Literal {
    this.check(expr, 'people');
    const translate = (part: Expr): Literal => this.translate(part, 'people', translate);
    return translate(expr);
  }

  private translate(expr: Expr, sort: Sort, translatePart: (part: Expr) => Literal): Literal {
    switch (expr.kind) {
      case 'fact':
        return this.circuit.input({ kind: sort, fact: normalize(expr.fact) });
      case 'trust':
        return this.circuit.input({ kind: 'trust', atLeast: expr.atLeast });
      case 'not':
        return negate(translatePart(expr.operand));
      case 'name': {
        const name = normalize(expr.name);
        const definition = this.definitions.get(name);
        if (definition) return this.literal(definition.expr, sort);
        return CONSTANTS.get(name) ?? this.circuit.input({ kind: sort, fact: name });
      }
      default:
        return this.circuit[expr.kind](expr.operands.map(translatePart));
    }
  }

  private define(definition: Definition): void {
    const name = normalize(definition.name);
    const first = this.definitions.get(name);
    if (first) {
      throw new PolicyError('policy_defined_twice', this.positionOf(definition), {
        name: shorten(definition.name),
        first: this.positionOf(first).line,
      });
    }
    this.definitions.set(name, definition);
  }

  /** Throws at a name that is unknown or of the wrong sort. Returns the defined names used. */
  private check(expr: Expr, sort: Sort, used: Name[] = []): Name[] {
    if (expr.kind === 'not') this.check(expr.operand, sort, used);
    else if ('operands' in expr) for (const part of expr.operands) this.check(part, sort, used);
    else if (expr.kind === 'trust' && sort === 'things') {
      throw new PolicyError('policy_people_among_things', this.positionOf(expr), { name: 'trust' });
    } else if (expr.kind === 'name') {
      const definition = this.definitionOf(expr);
      const actual = definition?.kind ?? BUILT_IN.get(normalize(expr.name));
      if (actual !== sort) throw actual ? this.wrongSort(expr, sort) : this.unknown(expr, sort);
      if (definition) used.push(expr);
    }
    return used;
  }

  /** Each definition after those it uses. A loop, since chains may be longer than the stack. */
  private inOrderOfUse(uses: Map<Definition, Name[]>): Set<Definition> {
    const done = new Set<Definition>();
    const entered = new Set<Definition>();
    for (const root of uses.keys()) {
      const path = [root];
      for (let current = path.at(-1); current; current = path.at(-1)) {
        entered.add(current);
        const name = uses.get(current)!.pop();
        if (!name) {
          done.add(path.pop()!);
          continue;
        }
        const next = this.definitionOf(name)!;
        if (done.has(next)) continue;
        if (entered.has(next)) throw this.cycle(name, [...path.slice(path.indexOf(next)), next]);
        path.push(next);
      }
    }
    return done;
  }

  private cycle(at: Name, loop: Definition[]): PolicyError {
    return new PolicyError('policy_cycle', this.positionOf(at), {
      name: shorten(at.name),
      path: shorten(loop.map(({ name }) => name).join(' → ')),
    });
  }

  private wrongSort(at: Name, sort: Sort): PolicyError {
    const code = sort === 'things' ? 'policy_people_among_things' : 'policy_things_among_people';
    return new PolicyError(code, this.positionOf(at), { name: shorten(at.name) });
  }

  private unknown(at: Name, sort: Sort): PolicyError {
    const defined = [...this.definitions.values()].filter(({ kind }) => kind === sort);
    const builtIn = [...BUILT_IN.keys()].filter(
      (name) => BUILT_IN.get(name) === sort && !this.definitions.has(name),
    );
    const { word, isNear } = nearest(at.name, [...defined.map(({ name }) => name), ...builtIn]);
    const name = shorten(at.name);
    return isNear
      ? new PolicyError('policy_unknown_name_near', this.positionOf(at), { name, suggestion: word })
      : new PolicyError('policy_unknown_name', this.positionOf(at), { name, sort, nearest: word });
  }

  private positionOf(part: Definition | Expr): Position {
    return this.positions.get(part) ?? START;
  }
}
