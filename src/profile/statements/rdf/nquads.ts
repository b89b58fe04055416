import type { Quad, Term } from '@rdfjs/types';
import { StatementError } from '../error.ts';
import { PREFIXES } from './vocabulary.ts';

const ESCAPES: Record<string, string> = { '"': '\\"', '\\': '\\\\', '\n': '\\n', '\r': '\\r' };

function escape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
}

/** Writes terms so that no address, label or text can end early and start another statement. */
export class TermWriter {
  /** Labels are numbered anew, as the owner's own could give something away. */
  readonly #labels = new Map<string, number>();

  term(term: Term): string {
    switch (term.termType) {
      case 'NamedNode':
        return `<${term.value.replace(/[\p{Cc} <>"{}|^`\\]/gu, escape)}>`;
      case 'BlankNode':
        if (!this.#labels.has(term.value)) this.#labels.set(term.value, this.#labels.size);
        return `_:b${this.#labels.get(term.value)}`;
      case 'Literal': {
        const text = `"${term.value.replace(/[\p{Cc}"\\]/gu, (mark) => ESCAPES[mark] ?? escape(mark))}"`;
        if (term.language) return `${text}@${term.language.replace(/[^a-z0-9-]/gi, '')}`;
        const isPlain = term.datatype.value === `${PREFIXES.xsd}string`;
        return isPlain ? text : `${text}^^${this.term(term.datatype)}`;
      }
      default:
        throw new StatementError('statements_quoted_triple');
    }
  }

  line({ subject, predicate, object, graph }: Quad): string {
    const place = graph.termType === 'DefaultGraph' ? '' : ` ${this.term(graph)}`;
    return `${this.term(subject)} ${this.term(predicate)} ${this.term(object)}${place} .\n`;
  }
}

/** Each statement once, in the order given. */
export function toNQuads(statements: Iterable<Quad>): string {
  const writer = new TermWriter();
  const lines = new Set<string>();
  for (const statement of statements) lines.add(writer.line(statement));
  return [...lines].join('');
}
