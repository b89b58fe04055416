/** The conditions of a Personal Reader policy, in the words of its Table 1 or in Protune's. */
import type { Term } from '@rdfjs/types';
import { StatementError } from '../error.ts';
import { and, compare, context, equal, fact, not, or, REQUESTER } from '../model/conditions.ts';
import type { Condition, Relation } from '../model/rule.ts';
import { TYPE } from '../rdf/vocabulary.ts';
import type { Place, ReaderTerms } from './reader-terms.ts';
import type { RuleSource } from './source.ts';

const COMPARISONS: Record<string, (left: Term, right: Term) => Condition> = {
  '=': equal,
  '!=': (left, right) => not(equal(left, right)),
  '<': (left, right) => compare('less', left, right),
  '<=': (left, right) => compare('atMost', left, right),
  '>': (left, right) => compare('less', right, left),
  '>=': (left, right) => compare('atMost', right, left),
};

/** No triple has one of these, so brackets around one hold conditions. */
const OF_CONDITIONS = /^(\(|[<>!]?=|<|>|is)$/;
const MAX_NESTING = 32;

export class ReaderConditions {
  readonly #source: RuleSource;
  readonly #terms: ReaderTerms;
  #depth = 0;

  constructor(source: RuleSource, terms: ReaderTerms) {
    this.#source = source;
    this.#terms = terms;
  }

  body(): Condition {
    const { tokens } = this.#source;
    const choices: Condition[] = [];
    do {
      const parts: Condition[] = [];
      do parts.push(tokens.take('not') ? not(this.#condition()) : this.#condition());
      while (tokens.take('AND', ',', '&&'));
      choices.push(parts.length === 1 ? parts[0]! : and(...parts));
    } while (tokens.take('OR'));
    return choices.length === 1 ? choices[0]! : or(...choices);
  }

  /** Commas are optional. Only a policy's own triple may name a graph. */
  triple(place: Place): { subject: Term; predicate: Term; object: Term; graph?: Term } {
    const { tokens } = this.#source;
    const read = (where: Place): Term => (tokens.take(','), this.#terms.read(where));
    tokens.take('rdfTriple', 'triple');
    tokens.expect('(');
    const subject = read(place);
    const predicate = tokens.take('a', ', a') ? TYPE : read('name');
    const object = read(predicate.equals(TYPE) ? 'name' : place);
    const graph = place === 'head' && tokens.peek().text !== ')' ? read('name') : undefined;
    tokens.expect(')');
    return { subject, predicate, object, graph };
  }

  #condition(): Condition {
    const { tokens } = this.#source;
    const { text, line } = tokens.peek();
    if (this.#isAtGroup()) return this.#group(line);
    if (['(', 'rdfTriple', 'triple'].includes(text)) {
      const { subject, predicate, object } = this.triple('body');
      return fact(subject, predicate, object);
    }
    if (tokens.take('requestingService ('))
      return this.#call(['name'], ([who]) => equal(REQUESTER, who!));
    // A credential is known by nothing but its issuer.
    if (tokens.take('credential (')) {
      return this.#call(['name', 'body'], ([who, credential]) =>
        and(equal(REQUESTER, who!), context('issuer', credential!)),
      );
    }
    if (tokens.take('issuer ('))
      return this.#call(['body', 'name'], ([credential, issuer]) => equal(credential!, issuer!));
    if (tokens.take('Requester is certified by')) return this.#agentIs('issuer', equal);
    if (tokens.take('Invoker of Requester')) return this.#agentIs('invoker', this.#comparison());
    if (tokens.take('Requester')) return this.#comparison()(REQUESTER, this.#agent());
    if (tokens.peek(1).text === '(')
      throw new StatementError('statements_unknown_term', { term: text }, line);

    const left = this.#terms.read('body');
    if (tokens.take('is the current time')) return context('time', left);
    const comparison = this.#comparison();
    const right = this.#terms.read('body');
    return right.equals(REQUESTER)
      ? comparison(this.#source.agent(left), right)
      : comparison(left, right);
  }

  #isAtGroup(): boolean {
    const { tokens } = this.#source;
    if (tokens.peek().text !== '(') return false;
    for (let ahead = 1; !['', ')'].includes(tokens.peek(ahead).text); ahead++)
      if (OF_CONDITIONS.test(tokens.peek(ahead).text)) return true;
    return false;
  }

  #group(line: number): Condition {
    const { tokens } = this.#source;
    if (++this.#depth > MAX_NESTING) throw new StatementError('statements_too_deep', {}, line);
    tokens.expect('(');
    const condition = this.body();
    tokens.expect(')');
    this.#depth--;
    return condition;
  }

  #comparison(): (left: Term, right: Term) => Condition {
    return COMPARISONS[this.#source.tokens.expect(...Object.keys(COMPARISONS))]!;
  }

  #agent(place: Place = 'name'): Term {
    return this.#source.agent(this.#terms.read(place));
  }

  #agentIs(relation: Relation, test: (left: Term, right: Term) => Condition): Condition {
    const agent = this.#source.freshVariable('agent');
    return and(context(relation, agent), test(agent, this.#agent()));
  }

  #call(places: Place[], meaning: (args: Term[]) => Condition): Condition {
    const { tokens } = this.#source;
    const args = places.map((place) => (tokens.take(','), this.#agent(place)));
    tokens.expect(')');
    return meaning(args);
  }
}
