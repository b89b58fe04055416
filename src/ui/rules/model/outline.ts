/** A policy's statements by kind, and how its categories refer to one another. */
import { KEYWORDS, normalize, PEOPLE_NAMES, THING_NAMES } from '../../../policy/index.ts';
import type { Default, Definition, Expr, Line, Rule, Statement } from '../../../policy/index.ts';
import { isSpelledAsName } from '../../../policy/language/words.ts';
import { atomsOf, sidesOf, type Atom, type Side } from './expression-edits.ts';

export interface Entry<Written extends Statement = Statement> {
  line: number;
  statement: Written;
  /** The comment at the end of its line. */
  comment?: string;
}

export type NameFault = 'empty' | 'form' | 'reserved' | 'taken';

const RESERVED = new Set([...KEYWORDS, ...THING_NAMES, ...PEOPLE_NAMES, 'everything']);

/** What the user types, as a name of the language: "Close friends" is `Close_friends`. */
export function toName(typed: string): string {
  return typed.trim().replace(/\s+/g, '_');
}

export class Outline {
  readonly entries: Entry[];
  readonly rules: Entry<Rule>[];
  readonly categories: Entry<Definition>[];
  readonly fallback: Entry<Default> | undefined;
  readonly #byName: Map<string, Entry<Definition>>;
  readonly #byLine: Map<number, Entry>;
  /** By normalized name: the statements that mention it. */
  readonly #uses = new Map<string, Set<Entry>>();

  constructor(lines: Line[]) {
    const entries = lines.flatMap(({ number, statement, comment }): Entry[] =>
      statement ? [{ line: number, statement, comment }] : [],
    );
    this.entries = entries;
    this.rules = entries.filter((entry): entry is Entry<Rule> => 'things' in entry.statement);
    this.categories = entries.filter(
      (entry): entry is Entry<Definition> => 'name' in entry.statement,
    );
    this.fallback = entries.find(
      (entry): entry is Entry<Default> => entry.statement.kind === 'default',
    );
    this.#byName = new Map(this.categories.map((each) => [normalize(each.statement.name), each]));
    this.#byLine = new Map(entries.map((entry) => [entry.line, entry]));
    for (const entry of entries) {
      for (const atom of sidesOf(entry.statement).flatMap(([, expr]) => atomsOf(expr))) {
        if (atom.kind !== 'name') continue;
        const name = normalize(atom.name);
        this.#uses.set(name, (this.#uses.get(name) ?? new Set<Entry>()).add(entry));
      }
    }
  }

  at(line: number): Entry | undefined {
    return this.#byLine.get(line);
  }

  /** The category that an expression names. A definition shadows a built-in name. */
  categoryOf(expr: Expr): Entry<Definition> | undefined {
    return expr.kind === 'name' ? this.#byName.get(normalize(expr.name)) : undefined;
  }

  usesOf(name: string): Entry[] {
    return [...(this.#uses.get(normalize(name)) ?? [])];
  }

  /** The categories that may be used on one side. Inside `name`, none that would close a cycle. */
  usable(side: Side, name?: string): Entry<Definition>[] {
    const barred = new Set(name === undefined ? [] : [normalize(name)]);
    for (const each of barred) {
      for (const { statement } of this.usesOf(each)) {
        if ('name' in statement) barred.add(normalize(statement.name));
      }
    }
    return this.categories.filter(
      ({ statement }) => statement.kind === side && !barred.has(normalize(statement.name)),
    );
  }

  /** The facts, built-in names and trust tests under an expression, through definitions. */
  leavesOf(expr: Expr): Atom[] {
    const leaves: Atom[] = [];
    const pending = new Set([expr]);
    for (const each of pending) {
      for (const atom of atomsOf(each)) {
        const category = this.categoryOf(atom);
        if (category) pending.add(category.statement.expr);
        else leaves.push(atom);
      }
    }
    return leaves;
  }

  /** Every atom written on one side of the policy. */
  atoms(side: Side): Atom[] {
    return this.entries
      .flatMap(({ statement }) => sidesOf(statement))
      .flatMap(([each, expr]) => (each === side ? atomsOf(expr) : []))
      .filter((atom) => !this.categoryOf(atom));
  }

  /** A built-in name is refused: the category would silently take over the rules that use it. */
  nameFault(name: string, own?: string): NameFault | undefined {
    const key = normalize(name);
    if (key === '') return 'empty';
    if (!isSpelledAsName(name)) return 'form';
    if (own !== undefined && key === normalize(own)) return undefined;
    if (this.#byName.has(key)) return 'taken';
    return RESERVED.has(key) ? 'reserved' : undefined;
  }
}
