/** The Personal Reader's policies: `allow access to triples (X, foaf:phone, Z) IF ….` */
import type { Term } from '@rdfjs/types';
import { StatementError } from '../error.ts';
import {
  about,
  and,
  compare,
  context,
  equal,
  fact,
  isFree,
  not,
  OBJECT,
  or,
  PREDICATE,
  substitute,
  termsOf,
} from '../model/conditions.ts';
import type { Pattern } from '../model/conditions.ts';
import type { Condition, Doubtful, StatementPolicy, StatementRule } from '../model/rule.ts';
import { POSITIONS, show, variable } from '../rdf/terms.ts';
import { localName, TYPE } from '../rdf/vocabulary.ts';
import { checkComparisons, checkVariables, namesToRequire, vocabularyOf } from './checks.ts';
import { withAgentsNamed } from './reader-agents.ts';
import { ReaderConditions } from './reader-conditions.ts';
import { ReaderTerms } from './reader-terms.ts';
import type { RuleSource } from './source.ts';

const EFFECTS = ['allow', 'deny', 'disallow'];
const TIME = variable('Time');

export function readPersonalReader(source: RuleSource): StatementPolicy {
  const policies: ReturnType<typeof readOne>[] = [];
  while (!source.tokens.isAtEnd) policies.push(readOne(source));
  return {
    notation: 'personal-reader',
    rules: policies.map(({ rule }) => rule),
    requiredNames: namesToRequire(policies.flatMap(({ vocabulary }) => vocabulary)),
    doubtfulVariables: policies.flatMap(({ variables }) => variables),
  };
}

function readOne(source: RuleSource): {
  rule: StatementRule;
  vocabulary: Term[];
  variables: Doubtful[];
} {
  const { tokens } = source;
  const terms = new ReaderTerms(source);
  const conditions = new ReaderConditions(source, terms);
  const { line } = tokens.peek();
  const id = readLabel(source) ?? `#${line}`;
  const start = tokens.peek();
  const effect = tokens.expect(...EFFECTS) === 'allow' ? 'allow' : 'deny';

  const opening = tokens.expect('access to triples', 'access to triple', '( access (', '(');
  const head = conditions.triple('head');
  for (const _ of opening.matchAll(/\(/g)) tokens.expect(')');
  const keyword = tokens.take('IF', ':-');
  let body = keyword ? conditions.body() : and();
  if (keyword === ':-' && effect === 'deny') body = withExceptions(body);

  const bounds: Condition[] = [];
  const exceptions: Pattern[] = [];
  // The full stop is required: a policy that was cut off before its IF would allow too much.
  while (!tokens.take('.')) {
    const clause =
      tokens.take('EXCEPT', 'VALID FROM', 'VALID UNTIL', 'FROM', 'UNTIL') ?? tokens.fail('.');
    if (clause === 'EXCEPT') exceptions.push(conditions.triple('head'));
    else bounds.push(readBound(source, clause.endsWith('FROM')));
  }
  const text = tokens.since(start);

  const { names, variables } = terms.settle();
  const named = (term: Term): Term => (isFree(term) && names.get(term.value)) || term;
  const settled = (triple: Pattern): Pattern =>
    Object.fromEntries(POSITIONS.map((place) => [place, triple[place] && named(triple[place])]));
  const pattern = settled(head);
  const spared = exceptions.map(settled);
  for (const exception of spared) checkException(exception, pattern, body, line);
  const usesTime = termsOf(body).some((term) => term.equals(TIME));
  const condition = substitute(
    and(
      ...(usesTime ? [context('time', TIME)] : []),
      body,
      ...bounds,
      ...spared.map((each) => not(about(each))),
    ),
    names,
  );
  const when = withAgentsNamed(aboutHead(pattern, condition), effect === 'deny', source);
  checkComparisons(when, line);
  checkVariables(when, [], line);
  const vocabulary = [
    ...vocabularyOf(and(when, fact(head.subject, pattern.predicate!, pattern.object!))),
  ];
  return { rule: { id, line, text, effect, privileges: ['read'], when }, vocabulary, variables };
}

/** In an exception a variable is anything, so one that means more elsewhere would spare too much. */
function checkException(exception: Pattern, head: Pattern, body: Condition, line: number): void {
  const used = [...Object.values(head), ...termsOf(body)];
  for (const place of POSITIONS) {
    const term = exception[place];
    if (term && isFree(term) && !term.equals(head[place]) && used.some((each) => term.equals(each)))
      throw new StatementError('statements_except_variable', { name: show(term) }, line);
  }
}

/** `pol1`, `pol 1:` or `1.`, but no word that could be a condition or another effect. */
function readLabel({ tokens }: RuleSource): string | undefined {
  const first = tokens.peek();
  const isEffect = (ahead: number): boolean =>
    EFFECTS.includes(tokens.peek(ahead).text.toLowerCase());
  const length = [0, 1, 2, 3, 4, 5].find(
    (ahead) => isEffect(ahead) || !['word', 'number'].includes(tokens.peek(ahead).kind),
  );
  if (!length) return undefined;
  const isNumbered = /\d$/.test(tokens.peek(length - 1).text);
  if (!isNumbered && tokens.peek(length).text !== ':') return undefined;
  for (let step = 0; step < length; step++) tokens.next();
  const label = tokens.since(first);
  tokens.take(':', '.');
  return label;
}

/** A day is included at both ends. */
function readBound(source: RuleSource, isStart: boolean): Condition {
  if (!source.tokens.peek().kind.startsWith('date')) source.tokens.fail('YYYY-MM-DD');
  const [bound, now] = [source.term(), source.freshVariable()];
  return and(
    context('time', now),
    isStart ? compare('atMost', bound, now) : compare('atMost', now, bound),
  );
}

/** The paper's sixth policy has a class in the place of the property: any link to one of its members. */
function aboutHead(pattern: Pattern, condition: Condition): Condition {
  const { predicate } = pattern;
  if (predicate?.termType !== 'NamedNode' || !/^\p{Lu}/u.test(localName(predicate.value)))
    return about(pattern, condition);
  return about(
    { ...pattern, predicate: undefined },
    and(or(equal(PREDICATE, predicate), fact(OBJECT, TYPE, predicate)), condition),
  );
}

/**
 * The policy editor lifts a denial for one statement by adding `not rdfTriple(…)`. Read as a test
 * on the data, that would lift it for all of them.
 */
function withExceptions(condition: Condition): Condition {
  if ('operands' in condition)
    return { ...condition, operands: condition.operands.map(withExceptions) };
  if (condition.kind !== 'not' || condition.operand.kind !== 'fact') return condition;
  const isOneStatement = termsOf(condition).every(({ termType }) => termType !== 'Variable');
  return isOneStatement ? not(about(condition.operand)) : condition;
}
