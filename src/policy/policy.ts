import { normalize, siteIn } from './facts.ts';
import { decodeText } from './language/decode.ts';
import { audienceOf, type Audience } from './meaning/audience.ts';
import { Decider, type Decision } from './meaning/decide.ts';
import { mentionsOf, type Mention } from './meaning/mentions.ts';
import { buildModel, type Model } from './meaning/model.ts';
import { Resolver, type Resolution, type Thing } from './meaning/resolver.ts';
import type { CompiledRule } from './meaning/rules.ts';
import { Signer } from './meaning/signature.ts';
import { isInTime, nextChangeOf, wallClock } from './meaning/time.ts';
import type { PeopleIndex, Selection } from './people/people-index.ts';
import type { Person } from './people/person.ts';
import { Selector } from './people/selector.ts';
import type { Default, Expr, Line, Rule } from './syntax.ts';
import { findWarnings, type Warning, type WarningOptions } from './warnings/index.ts';

export interface TimeOptions {
  /** Now, when left out. */
  at?: Date;
}

export interface SiteOptions {
  /** The site that `here:` means. Without one, `here:` facts are unknown. */
  site?: string;
}

export interface AppliedRule {
  line: number;
  text: string;
  statement: Rule | Default;
  inTime: boolean;
}

export interface RulesForThing {
  covered: boolean;
  /** The governing rules. */
  grants: AppliedRule[];
  /** The denies whose things hold, also when the thing is not covered. */
  denies: AppliedRule[];
}

/** Checks a policy, given as text or as a file's bytes. Throws a PolicyError at the first fault. */
export function compile(source: string | Uint8Array): Policy {
  return new Policy(source instanceof Uint8Array ? decodeText(source) : source);
}

/** Who is in an expression of built-in names and facts. */
export function select(expr: Expr, index: PeopleIndex, options?: SiteOptions): Selection {
  return compile('').select(expr, index, options);
}

export class Policy {
  readonly lines: Line[];
  readonly #text: string;
  readonly #model: Model;
  readonly #resolver: Resolver;
  readonly #decider: Decider;
  readonly #signer: Signer;
  readonly #selectors = new WeakMap<PeopleIndex, Selector>();

  constructor(text: string) {
    this.#text = text;
    this.#model = buildModel(text);
    const { lines, scope, rules, categories } = this.#model;
    this.lines = lines;
    this.#resolver = new Resolver(scope.circuit, rules, categories);
    this.#decider = new Decider(scope.circuit);
    this.#signer = new Signer(scope.circuit);
  }

  toString(): string {
    return this.#text;
  }

  decide(thing: Thing, person: Person, options?: TimeOptions): Decision {
    const resolution = this.#resolver.resolve(thing);
    return this.#decider.decide(resolution, person, clockFor(resolution, options));
  }

  audience(thing: Thing, index: PeopleIndex, options?: TimeOptions): Audience {
    const resolution = this.#resolver.resolve(thing);
    return audienceOf(resolution, this.#selectorFor(index), clockFor(resolution, options));
  }

  rulesFor(thing: Thing, options?: TimeOptions): RulesForThing {
    const resolution = this.#resolver.resolve(thing);
    const clock = clockFor(resolution, options);
    const apply = ({ line, text, statement, schedule }: CompiledRule): AppliedRule => ({
      line,
      text,
      statement,
      inTime: isInTime(schedule, clock),
    });
    const { grants, denies } = resolution;
    return { covered: grants.length > 0, grants: grants.map(apply), denies: denies.map(apply) };
  }

  /** Who is in a people expression, which may use this policy's names. */
  select(expr: Expr, index: PeopleIndex, { site }: SiteOptions = {}): Selection {
    const here = site === undefined ? undefined : siteIn(`on:${normalize(site)}`);
    const { sure, maybe } = this.#selectorFor(index).select(this.#model.scope.query(expr), here);
    return { sure, maybe };
  }

  /** The facts under a people expression, through definitions. */
  mentions(expr: Expr): Mention[] {
    const { scope } = this.#model;
    return mentionsOf(scope.circuit, scope.query(expr));
  }

  /** A digest of what decides this thing. Comments, order and unrelated rules do not change it. */
  signature(thing: Thing): string {
    return this.#signer.sign(this.#resolver.resolve(thing));
  }

  /** The next moment at which a rule's time starts or ends. */
  nextChange(at: Date): Date | undefined {
    const { grants, denies } = this.#model.rules;
    let first = Infinity;
    for (const { schedule } of [...grants, ...denies]) {
      if (schedule) first = Math.min(first, nextChangeOf(schedule, at) ?? Infinity);
    }
    return first === Infinity ? undefined : new Date(first);
  }

  warnings(options: WarningOptions = {}): Warning[] {
    return findWarnings(this.#model, options);
  }

  #selectorFor(index: PeopleIndex): Selector {
    let selector = this.#selectors.get(index);
    if (!selector) {
      selector = new Selector(this.#model.scope.circuit, index);
      this.#selectors.set(index, selector);
    }
    return selector;
  }
}

/** Reading the clock costs as much as a decision, so it is left out where no rule has a time. */
function clockFor({ isTimed }: Resolution, options: TimeOptions | undefined): number {
  return isTimed ? wallClock(options?.at) : 0;
}
