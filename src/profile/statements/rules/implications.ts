/** PsSF and the trust paper's SWRL, which share one grammar: `label: atoms => atoms;` */
import type { Quad, Term } from '@rdfjs/types';
import { StatementError } from '../error.ts';
import { isMapping } from '../evaluate/mappings.ts';
import { about, and, fact, isFree, SUBJECT, termsOf } from '../model/conditions.ts';
import type { Condition, Inference, StatementPolicy, StatementRule } from '../model/rule.ts';
import { keyOf, looseName, statementOf, variable } from '../rdf/terms.ts';
import { iri, localName, TYPE } from '../rdf/vocabulary.ts';
import { isLevel, LEVELS, rulesForLevel } from './access-levels.ts';
import {
  argumentsOf,
  bodyOf,
  checkArity,
  factOf,
  notUnderstood,
  readAtom,
  type Atom,
} from './atoms.ts';
import { checkComparisons, checkVariables, namesToRequire, vocabularyOf } from './checks.ts';
import type { RuleSource } from './source.ts';

/** The paper's signs stand between classes, properties and individuals alike. */
const SIGNS = new Map([
  ['⊆', [iri('rdfs:subClassOf'), iri('rdfs:subPropertyOf')]],
  ['≡', [iri('owl:sameAs')]],
]);

export function readImplications(source: RuleSource): StatementPolicy {
  return new ImplicationReader(source).policy();
}

class ImplicationReader {
  readonly #source: RuleSource;
  readonly #rules: StatementRule[] = [];
  readonly #inferences: Inference[] = [];
  readonly #facts: Quad[] = [];
  /** The classes and properties that rules read, those that they conclude, and the levels among these. */
  readonly #read: Term[] = [];
  readonly #concluded: Atom[] = [];
  readonly #levels = new Map<string, Term>();
  /** Levels that hold for one request only, and so are no facts that another rule could read. */
  readonly #passing: Atom[] = [];

  constructor(source: RuleSource) {
    this.#source = source;
  }

  policy(): StatementPolicy {
    const { tokens } = this.#source;
    while (!tokens.isAtEnd) {
      if (SIGNS.has(tokens.peek(1).text)) this.#mapping();
      else this.#rule();
      tokens.take(';', '.');
    }
    // A conclusion that no rule reads may be a misspelt denial.
    const names = new Set(this.#read.map(({ value }) => localName(value)));
    for (const atom of this.#concluded)
      if (!names.has(localName(atom.term.value))) this.#refuseIdle(atom);
    for (const { term, written, line } of this.#passing) {
      if (localName(term.value) === 'hasNoAccess' && names.has('hasNoAccess'))
        throw new StatementError('statements_rule_passing', { term: written }, line);
    }
    const own = new Set(
      [...this.#concluded.map(({ term }) => term), ...this.#facts.map(({ object }) => object)].map(
        keyOf,
      ),
    );
    return {
      notation: this.#levels.size > 0 ? 'swrl' : 'pssf',
      rules: [...this.#rules, ...this.#statedLevels()],
      inferences: this.#inferences,
      facts: this.#facts,
      requiredNames: [
        ...namesToRequire(this.#read.filter((term) => !own.has(keyOf(term)))),
        ...this.#speltTwoWays(),
      ],
    };
  }

  /** `Banned` and `ex:Banned` are one only if the data has the address. */
  #speltTwoWays(): string[] {
    const isRead = (term: Term): boolean => this.#read.some((each) => each.equals(term));
    const isMapped = (term: Term): boolean =>
      this.#facts.some(({ subject, object }) => subject.equals(term) || object.equals(term));
    return this.#concluded
      .filter(({ term }) => !isRead(term) && !isMapped(term))
      .map(({ term }) => localName(term.value));
  }

  #refuseIdle({ written, line }: Atom): never {
    throw new StatementError('statements_rule_idle', { term: written }, line);
  }

  #mapping(): void {
    const source = this.#source;
    const [left, sign, right] = [source.term(), source.tokens.next(), source.term()];
    if ([left, right].some(({ termType }) => termType !== 'NamedNode'))
      source.tokens.fail('=>', sign);
    for (const property of SIGNS.get(sign.text)!)
      this.#facts.push(statementOf(left, property, right));
  }

  #rule(): void {
    const { tokens } = this.#source;
    const { line } = tokens.peek();
    const id = this.#label() ?? `#${line}`;
    const start = tokens.peek();
    const atoms = start.text === '=>' ? [] : this.#atoms();
    if (!tokens.take('=>')) return this.#statedMappings(atoms);
    const heads = this.#atoms();
    const origin = { id, line, text: tokens.since(start) };
    const { when, privileges, contextual } = bodyOf(atoms, this.#source);
    checkComparisons(when, line);
    this.#read.push(...vocabularyOf(when));

    for (const head of heads) {
      checkVariables(
        when,
        head.args.filter((each) => each !== undefined),
        head.line,
      );
      const permitted = this.#permitted(head, when);
      if (permitted) {
        this.#rules.push({ ...origin, effect: 'allow', privileges, when: permitted });
        continue;
      }
      const conclusion = factOf(head);
      const name = localName(head.term.value);
      if (isLevel(name)) {
        const rules = rulesForLevel(name, argumentsOf(head, 2), when, origin);
        this.#rules.push(...rules.map((rule) => ({ ...rule, privileges })));
        this.#levels.set(keyOf(head.term), head.term);
        if (contextual) {
          this.#passing.push(head);
          continue;
        }
      } else if (
        contextual ||
        name === 'sameAs' ||
        isMapping(statementOf(...termsOf(conclusion)))
      ) {
        notUnderstood(head);
      } else this.#concluded.push(head);
      this.#inferences.push({ id, when, conclusions: [conclusion] });
    }
  }

  /** Words and numbers up to a colon, as in `Definition 2.1:`. */
  #label(): string | undefined {
    const { tokens } = this.#source;
    let length = 0;
    while (['word', 'number'].includes(tokens.peek(length).kind)) length++;
    if (length === 0 || tokens.peek(length).text !== ':') return undefined;
    const first = tokens.peek();
    while (length-- > 0) tokens.next();
    const label = tokens.since(first);
    tokens.next();
    return label;
  }

  #atoms(): Atom[] {
    const atoms = [readAtom(this.#source)];
    while (this.#source.tokens.take('&&', ',', 'and')) atoms.push(readAtom(this.#source));
    return atoms;
  }

  /** Atoms with no arrow after them can only be mappings, such as `owl:sameAs(a, b)`. */
  #statedMappings(atoms: Atom[]): void {
    for (const atom of atoms) {
      const terms = termsOf(
        factOf(atom.written === 'sameAs' ? { ...atom, term: iri('owl:sameAs') } : atom),
      );
      if (terms.some(isFree) || !isMapping(statementOf(...terms))) this.#source.tokens.fail('=>');
      this.#facts.push(statementOf(...terms));
    }
  }

  #permitted(head: Atom, body: Condition): Condition | undefined {
    const [subject, predicate, object] = head.args;
    switch (head.builtIn) {
      case 'permit_triple':
        checkArity(head, 3);
        if (predicate) this.#read.push(predicate);
        return about({ subject, predicate, object }, body);
      case 'permit_resource':
        checkArity(head, 1);
        return about({ subject }, body);
      case 'permit_instance':
        this.#read.push(...argumentsOf(head, 1));
        return and(body, fact(SUBJECT, TYPE, subject!));
      default:
        return undefined;
    }
  }

  /** The data may state a level outright, under its own name for it or under the rules'. */
  #statedLevels(): StatementRule[] {
    if (this.#levels.size === 0) return [];
    const [person, resource] = [variable('person'), variable('resource')];
    return LEVELS.flatMap((level) => {
      const named = [...this.#levels.values()].filter(({ value }) => localName(value) === level);
      return (named.length > 0 ? named : [looseName(level)]).flatMap((property) =>
        rulesForLevel(level, [person, resource], fact(person, property, resource), {
          id: level,
          implicit: true,
        }),
      );
    });
  }
}
