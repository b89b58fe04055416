/** The atoms of PsSF and of SWRL's readable syntax, and what those in a rule's body mean. */
import type { Term } from '@rdfjs/types';
import { StatementError } from '../error.ts';
import {
  and,
  ANONYMOUS,
  compare,
  equal,
  fact,
  not,
  REQUESTER,
  termsOf,
} from '../model/conditions.ts';
import type { Condition, Fact, Privilege } from '../model/rule.ts';
import { iri, localName, PREFIXES, TYPE } from '../rdf/vocabulary.ts';
import type { RuleSource } from './source.ts';

export interface Atom {
  written: string;
  line: number;
  term: Term;
  /** Its name, if it is written so that it could be a built-in. */
  builtIn: string | undefined;
  /** A `*` is undefined. */
  args: (Term | undefined)[];
}

const ACTIONS = new Map<string, Privilege[]>([
  ['QueryAction', ['read']],
  ['UpdateAction', ['create', 'update', 'delete']],
]);

const COMPARISONS = new Map<string, (left: Term, right: Term) => Condition>([
  ['equal', equal],
  ['sameAs', equal],
  ['notEqual', (left, right) => not(equal(left, right))],
  ['differentFrom', (left, right) => not(equal(left, right))],
  ['lessThan', (left, right) => compare('less', left, right)],
  ['lessThanOrEqual', (left, right) => compare('atMost', left, right)],
  ['greaterThan', (left, right) => compare('less', right, left)],
  ['greaterThanOrEqual', (left, right) => compare('atMost', right, left)],
  ['contains', (left, right) => compare('contains', left, right)],
  ['startsWith', (left, right) => compare('starts', left, right)],
  ['endsWith', (left, right) => compare('ends', left, right)],
]);

/** Data has no terms from these, so one that is no built-in is not understood. */
const RESERVED = ['pelds', 'swrl', 'swrlb', 'ppo', 'ppmo'] as const;

function isReserved({ written, term }: Pick<Atom, 'written' | 'term'>): boolean {
  return RESERVED.some(
    (prefix) => written.startsWith(`${prefix}:`) || term.value.startsWith(PREFIXES[prefix]),
  );
}

export function readAtom(source: RuleSource): Atom {
  const { tokens } = source;
  const { kind, text: written, line } = tokens.peek();
  if (!['word', 'curie', 'address'].includes(kind)) tokens.fail('name(…)');
  const term = source.term();
  if (!tokens.take('('))
    throw new StatementError('statements_unknown_term', { term: written }, line);
  const args: Atom['args'] = [];
  do args.push(tokens.take('*') ? undefined : source.term());
  while (tokens.take(','));
  tokens.expect(')');
  const mayBeBuiltIn =
    kind === 'word' || isReserved({ written, term }) || term.value.startsWith(PREFIXES.owl);
  return { written, line, term, args, builtIn: mayBeBuiltIn ? localName(term.value) : undefined };
}

export function notUnderstood({ written, line }: Atom): never {
  throw new StatementError('statements_unknown_term', { term: written }, line);
}

export function checkArity({ written, line, args }: Atom, count: number): void {
  if (args.length !== count)
    throw new StatementError('statements_rule_arity', { term: written, count }, line);
}

export function argumentsOf(atom: Atom, count: number): Term[] {
  checkArity(atom, count);
  return atom.args.map((each) => each ?? notUnderstood({ ...atom, written: `${atom.written}(*)` }));
}

/** A class with one argument, or a property with two. */
export function factOf(atom: Atom): Fact {
  // Everything is a Thing, but no data says so.
  const isUnstated = atom.term.equals(iri('owl:Thing'));
  if (isReserved(atom) || isUnstated || atom.args.length > 2) notUnderstood(atom);
  const [subject, object] = argumentsOf(atom, atom.args.length);
  return object ? fact(subject!, atom.term, object) : fact(subject!, TYPE, atom.term);
}

export interface Body {
  when: Condition;
  privileges: Privilege[];
  /** An atom that speaks of the request, if there is one. */
  contextual?: Atom;
}

export function bodyOf(atoms: Atom[], source: RuleSource): Body {
  const contextual = atoms.filter(
    ({ builtIn = '' }) => ACTIONS.has(builtIn) || builtIn === 'actor',
  );
  const [action, other] = contextual.filter(({ builtIn }) => builtIn !== 'actor');
  if (other) notUnderstood(other);
  if (action) argumentsOf(action, 1);

  const conditions = atoms
    .filter((atom) => atom !== action)
    .map((atom) => {
      if (atom.builtIn === 'actor') {
        return and(
          equal(source.agent(argumentsOf(atom, 2)[1]!), REQUESTER),
          not(equal(REQUESTER, ANONYMOUS)),
        );
      }
      const comparison = COMPARISONS.get(atom.builtIn ?? '');
      const condition = comparison?.(...(argumentsOf(atom, 2) as [Term, Term])) ?? factOf(atom);
      // The data says nothing about the action, so this is a part of the request that we do not know.
      const isAboutAction = contextual.some(({ args: [each] }) =>
        termsOf(condition).some((term) => term.equals(each)),
      );
      return isAboutAction ? notUnderstood(atom) : condition;
    });
  return {
    when: and(...conditions),
    privileges: ACTIONS.get(action?.builtIn ?? '') ?? ['read'],
    contextual: contextual[0],
  };
}
