import { Parser, type Quad, type Term } from 'n3';
import { shorten, type Code } from '../english.ts';
import { PolicyError, START } from '../error.ts';
import type { Params } from '../message.ts';
import { HR, RDF } from './terms.ts';

/** Turtle has no positions once it is parsed, so these errors name the property instead. */
export function rdfError(code: Code, params: Params = {}): PolicyError {
  return new PolicyError(code, START, params);
}

export function abbreviate(iri: string): string {
  return shorten(iri.replace(HR, 'hr:').replace(RDF, 'rdf:'));
}

/** A Turtle document that notes which triples were read, so that none is dropped in silence. */
export class Graph {
  private readonly subjects = new Map<string, Map<string, Map<string, Quad>>>();
  private readonly unread = new Set<Quad>();

  constructor(turtle: string) {
    for (const quad of parseTurtle(turtle)) {
      const { subject, predicate, object } = quad;
      const objects = entry(entry(this.subjects, subject.id), predicate.value);
      if (objects.has(object.id)) continue;
      objects.set(object.id, quad);
      if (predicate.value.startsWith(HR) || isOurType(quad)) this.unread.add(quad);
    }
  }

  /** Every node with a class of our vocabulary, in the order of the document. */
  typedNodes(): { node: Term; type: string }[] {
    return [...this.unread].filter(isOurType).map((quad) => {
      this.unread.delete(quad);
      return { node: quad.subject, type: quad.object.value.slice(HR.length) };
    });
  }

  all(node: Term, predicate: string): Term[] {
    const quads = [...(this.subjects.get(node.id)?.get(predicate)?.values() ?? [])];
    for (const quad of quads) this.unread.delete(quad);
    return quads.map(({ object }) => object);
  }

  optional(node: Term, predicate: string): Term | undefined {
    const [first, second] = this.all(node, predicate);
    if (second) throw rdfError('policy_rdf_repeated', { property: abbreviate(predicate) });
    return first;
  }

  required(node: Term, predicate: string): Term {
    const object = this.optional(node, predicate);
    if (!object) throw rdfError('policy_rdf_missing', { property: abbreviate(predicate) });
    return object;
  }

  /** A misspelt `hr:until`, or a deny without its class, must not leave a wider policy behind. */
  checkAllRead(): void {
    for (const { predicate } of this.unread) {
      throw rdfError('policy_rdf_unexpected', { term: abbreviate(predicate.value) });
    }
  }
}

function parseTurtle(turtle: string): Quad[] {
  try {
    return new Parser({ format: 'text/turtle' }).parse(turtle);
  } catch (error) {
    const { message, context } = error as Error & { context?: { line?: number } };
    const position = { line: context?.line ?? 1, column: 1 };
    throw new PolicyError('policy_rdf_syntax', position, { detail: shorten(message) });
  }
}

function isOurType({ predicate, object }: Quad): boolean {
  return predicate.value === `${RDF}type` && object.value.startsWith(HR);
}

function entry<Value>(maps: Map<string, Map<string, Value>>, key: string): Map<string, Value> {
  if (!maps.has(key)) maps.set(key, new Map());
  return maps.get(key)!;
}
