/** A text of rules: its declarations, its tokens, and the terms that they stand for. */
import type { Term } from '@rdfjs/types';
import { MAX_BYTES } from '../../../policy/limits.ts';
import { StatementError } from '../error.ts';
import { literal, looseName, namedNode, variable } from '../rdf/terms.ts';
import type { ReadOptions } from '../rdf/turtle.ts';
import { iri, isAbsolute, knownPrefixes, NO_BASE, resolve } from '../rdf/vocabulary.ts';
import { Tokens, type Token } from './tokens.ts';

const DECLARATION =
  /(?<=^|> ?\.)[^\S\n]*@?(?:prefix\s+([\w-]*)\s*:|base)[^\S\n]*<([^<>\s]*)>[^\S\n]*[.;]?/gim;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

export class RuleSource {
  readonly tokens: Tokens;
  readonly #prefixes: Map<string, string>;
  readonly #base: string;
  /** Where the text itself says what `name` and `#name` stand for. */
  readonly #own: { namespace?: string; base?: string } = {};
  readonly #declared = new Set<string>();
  #fresh = 0;

  constructor(text: string, options: ReadOptions) {
    if (text.length > MAX_BYTES) throw new StatementError('statements_policy_too_large');
    this.#prefixes = new Map(Object.entries(knownPrefixes(options.prefixes)));
    let base = options.base ?? NO_BASE;
    const rules = text
      .replace(/\r\n?|[\u0085\u2028\u2029]/g, '\n')
      .replace(DECLARATION, (_, prefix: string | undefined, address: string) => {
        if (prefix === undefined) base = this.#own.base = resolve(address, base);
        else this.#declare(prefix, resolve(address, base));
        if (prefix === '') this.#own.namespace = resolve(address, base);
        return '';
      });
    this.#base = base;
    this.tokens = new Tokens(rules, new Set(this.#prefixes.keys()));
  }

  freshVariable(purpose = 'any'): Term {
    return variable(`${purpose} ${++this.#fresh}`);
  }

  term(): Term {
    const token = this.tokens.next();
    const { kind, text } = token;
    switch (kind) {
      case 'variable':
        return variable(text.slice(1));
      case 'address':
        return this.address(text.replace(/^<(.*)>$/, '$1'));
      case 'hash':
        return this.address(text);
      case 'word':
        if (text === 'true' || text === 'false') return literal(text, iri('xsd:boolean'));
        // Taken for a name, a variable that lacks its ? would keep a denial from ever applying.
        if (!/^(\p{L}\d*|_.*)$/u.test(text)) return this.name(text);
        throw new StatementError('statements_variable_or_name', { name: text }, token.line);
      case 'curie':
        return this.#curie(token);
      case 'string':
        return this.#literal(text);
      case 'number':
        if (Number.isNaN(Number(text))) break;
        return literal(text, iri(text.includes('.') ? 'xsd:decimal' : 'xsd:integer'));
      case 'date':
      case 'time':
      case 'dateTime':
        if (!isReal(token))
          throw new StatementError('statements_bad_time', { time: text }, token.line);
        return literal(text, iri(`xsd:${kind}`));
    }
    return this.tokens.fail('?x, ex:name, "…"', token);
  }

  name(word: string): Term {
    return this.#own.namespace ? namedNode(this.#own.namespace + word) : looseName(word);
  }

  address(written: string): Term {
    return written.startsWith('#') && !this.#own.base
      ? looseName(written.slice(1))
      : namedNode(resolve(written, this.#base));
  }

  /** Someone who asks is never a text, even when written in quotes. */
  agent(term: Term): Term {
    if (term.termType !== 'Literal') return term;
    return isAbsolute(term.value) || term.value.startsWith('#')
      ? this.address(term.value)
      : looseName(term.value);
  }

  /** A declaration holds for the whole text, so a second one would change the rules above it. */
  #declare(prefix: string, namespace: string): void {
    if (this.#declared.has(prefix) && this.#prefixes.get(prefix) !== namespace)
      throw new StatementError('statements_prefix_twice', { prefix });
    this.#declared.add(prefix);
    this.#prefixes.set(prefix, namespace);
  }

  #curie({ text, line }: Token): Term {
    const [prefix, local] = text.split(':') as [string, string];
    const namespace = this.#prefixes.get(prefix);
    // The Personal Reader's seventh policy prints rdfs:type, which does not exist.
    if (text === 'rdfs:type') return iri('rdf:type');
    if (namespace !== undefined) return namedNode(namespace + local);
    if (prefix === '') return looseName(local);
    throw new StatementError('statements_unknown_prefix', { prefix }, line);
  }

  #literal(token: string): Term {
    const [, quoted = '', language] = /^.(.*).@([a-z-]+)$/i.exec(token) ?? [
      token,
      token.slice(1, -1),
    ];
    const value = quoted.replace(
      /\\u([\da-f]{4})|\\(.)/gi,
      (_, code: string | undefined, mark: string) =>
        code ? String.fromCharCode(parseInt(code, 16)) : (ESCAPES[mark] ?? mark),
    );
    return literal(value, this.tokens.take('^^') ? namedNode(this.term().value) : language);
  }
}

/** A day or an hour that does not exist would put a deny out of time for good. */
export function isReal({ kind, text }: Pick<Token, 'kind' | 'text'>): boolean {
  if (kind === 'time') return /^(([01]?\d|2[0-3]):[0-5]\d(:[0-5]\d)?|24:00)$/.test(text);
  const day = text.slice(0, 10);
  return !Number.isNaN(Date.parse(text)) && new Date(day).toISOString().startsWith(day);
}
