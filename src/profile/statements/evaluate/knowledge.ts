import type { Quad, Term } from '@rdfjs/types';
import { StatementError } from '../error.ts';
import { termsOf } from '../model/conditions.ts';
import type { Inference, StatementPolicy } from '../model/rule.ts';
import { statementOf, type Key } from '../rdf/terms.ts';
import { Deadline } from './deadline.ts';
import { Facts, type Triple } from './facts.ts';
import { goalOf, type Circumstances } from './goal.ts';
import { Mappings } from './mappings.ts';
import { Names } from './names.ts';
import { Solver } from './solve.ts';

/** What conditions read: the owner's data, and all that follows from it. */
export class Knowledge {
  readonly mappings: Mappings;
  readonly names: Names;
  readonly #statements: readonly Quad[];
  readonly #inferences: Inference[];
  readonly #timeLimit: number;
  #facts: Facts | undefined;

  constructor(
    statements: readonly Quad[],
    policies: readonly StatementPolicy[],
    { namespaces, timeLimit }: { namespaces: readonly string[]; timeLimit: number },
  ) {
    const own = policies.flatMap(({ facts = [] }) => facts);
    const ownTerms = own.map(({ subject, predicate, object }) => [subject, predicate, object]);
    const spelled = new Set(ownTerms.flat().map(({ value }) => value));
    const ofData = new Mappings(statements);
    this.names = new Names({ statements, namespaces, spelled, mappings: ofData });
    const resolved = ownTerms.map((terms) =>
      statementOf(...terms.map((term) => this.names.resolve(term))),
    );
    this.#statements = [...statements, ...resolved];
    this.mappings = own.length > 0 ? new Mappings(this.#statements) : ofData;
    this.#inferences = policies.flatMap(({ inferences = [] }) => inferences);
    this.#timeLimit = timeLimit;
    for (const policy of policies) this.#checkNames(policy);
  }

  key(term: Term): Key {
    return this.mappings.key(this.names.resolve(term));
  }

  /** Worked out on first use, as many policies never look into the data. */
  facts(): Facts {
    return (this.#facts ??= this.#conclude());
  }

  /** The circumstances outside any request. */
  circumstances(): Circumstances {
    return {
      slotOf: (term) => this.key(term),
      subProperties: (property) => this.mappings.subProperties.reach(property),
      valuesOf: () => [],
      answer: () => false,
    };
  }

  #checkNames({ rules, requiredNames = [], doubtfulVariables = [] }: StatementPolicy): void {
    for (const { when } of rules) for (const term of termsOf(when)) this.names.resolve(term);
    for (const name of requiredNames) {
      if (this.names.candidates(name).length > 0) continue;
      throw new StatementError('statements_name_not_in_data', { name });
    }
    for (const { name, isLone } of doubtfulVariables) {
      const addresses = this.names.candidates(name);
      const isName =
        this.#statements.some(({ subject }) => addresses.includes(subject.value)) ||
        (isLone && this.names.hasIndividualLike(name));
      if (isName) throw new StatementError('statements_variable_or_name', { name });
    }
  }

  #conclude(): Facts {
    const facts = new Facts(this.mappings);
    const deadline = new Deadline(this.#timeLimit);
    const tripleOf = ({
      subject,
      predicate,
      object,
    }: Record<'subject' | 'predicate' | 'object', Term>): Triple => [
      this.key(subject),
      this.key(predicate),
      this.key(object),
    ];
    for (const statement of this.#statements) facts.add(tripleOf(statement), deadline);

    const solver = new Solver(() => facts, deadline);
    const rules = this.#inferences.map(({ when, conclusions }) => ({
      goal: goalOf(when, this.circumstances()),
      heads: conclusions.map(tripleOf),
    }));
    for (let hasGrown = true; hasGrown;) {
      hasGrown = false;
      for (const { goal, heads } of rules) {
        solver.solve(goal, () => {
          for (const head of heads) {
            const triple = head.map((slot) => solver.valueOf(slot)) as Triple;
            if (facts.add(triple, deadline)) hasGrown = true;
          }
          return false;
        });
      }
    }
    return facts;
  }
}
