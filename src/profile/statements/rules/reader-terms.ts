import type { Term } from '@rdfjs/types';
import { StatementError } from '../error.ts';
import { REQUESTER } from '../model/conditions.ts';
import type { Doubtful } from '../model/rule.ts';
import { variable } from '../rdf/terms.ts';
import type { RuleSource } from './source.ts';

/**
 * The terms of one Personal Reader policy. The paper capitalises its variables, but also names such
 * as BBB, so a capitalised word is settled by all the places in which it stands.
 */
export class ReaderTerms {
  readonly #source: RuleSource;
  readonly #words = new Map<string, { places: Place[]; line: number }>();

  constructor(source: RuleSource) {
    this.#source = source;
  }

  read(place: Place): Term {
    const source = this.#source;
    const { kind, text, line } = source.tokens.peek();
    if (source.tokens.take('_', '*')) return source.freshVariable();
    if (kind !== 'word' || !/^\p{Lu}/u.test(text)) {
      const term = source.term();
      // Protune quotes its addresses.
      return kind === 'string' && /^(#|https?:\/\/)\S+$/.test(term.value) && /^['‘’]/.test(text)
        ? source.address(term.value)
        : term;
    }
    source.tokens.next();
    if (text === 'Requester') return REQUESTER;
    if (!/^(\p{Lu}\d*|Time)$/u.test(text)) {
      this.#words.set(text, { places: [...(this.#words.get(text)?.places ?? []), place], line });
    }
    return variable(text);
  }

  /** The capitalised words that are names, and those that are variables. */
  settle(): { names: Map<string, Term>; variables: Doubtful[] } {
    const names = new Map<string, Term>();
    const variables: Doubtful[] = [];
    for (const [name, { places, line }] of this.#words) {
      if (places.every((place) => place === 'name')) names.set(name, this.#source.name(name));
      else if (places.length === 1 && places[0] === 'body')
        throw new StatementError('statements_variable_or_name', { name }, line);
      else variables.push({ name, isLone: places.length === 1 });
    }
    return { names, variables };
  }
}

/** A `name` place is that of a property, a class, a service or an issuer. */
export type Place = 'head' | 'body' | 'name';
