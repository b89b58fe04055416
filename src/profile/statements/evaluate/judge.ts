/** The evaluator: which rules apply to which statements, and what follows. */
import type { Term } from '@rdfjs/types';
import { ANONYMOUS, leavesOf, REQUESTER } from '../model/conditions.ts';
import {
  PRIVILEGES,
  type AccessRequest,
  type Judgement,
  type Relation,
  type StatementPolicy,
} from '../model/rule.ts';
import { literal, looseName, namedNode } from '../rdf/terms.ts';
import { iri, isAbsolute } from '../rdf/vocabulary.ts';
import { Deadline } from './deadline.ts';
import { decide, type Applied, type Decision } from './decide.ts';
import { goalOf, type Circumstances } from './goal.ts';
import type { Knowledge } from './knowledge.ts';
import type { StatementTable } from './match.ts';
import { Solver } from './solve.ts';

export interface Court {
  policies: readonly StatementPolicy[];
  knowledge: Knowledge;
  dataset: string | undefined;
  timeLimit: number;
}

/** The statements to which the same rules apply share one of these, and so one decision. */
interface Trail {
  last?: Applied;
  before?: Trail;
  decision?: Decision;
}

export async function judge(
  court: Court,
  table: StatementTable,
  request: AccessRequest,
): Promise<Judgement[]> {
  checkRequest(request);
  const { policies, knowledge, timeLimit } = court;
  const { privilege = 'read' } = request;
  const inForce = policies.flatMap((policy) =>
    policy.rules
      .filter((rule) => rule.privileges.includes(privilege))
      .map((rule) => ({ rule, policy })),
  );
  const given = circumstancesOf(court, request, await answerAsks(inForce, request, timeLimit));
  const solver = new Solver(() => knowledge.facts(), new Deadline(timeLimit));

  const trails = Array.from<Trail>({ length: table.statements.length }).fill({});
  for (const last of inForce) {
    const longer = new Map<Trail, Trail>();
    for (const row of table.matching(goalOf(last.rule.when, given), solver)) {
      const before = trails[row]!;
      if (!longer.has(before)) longer.set(before, { last, before });
      trails[row] = longer.get(before)!;
    }
  }
  return table.statements.map((statement, row) => {
    const trail = trails[row]!;
    trail.decision ??= decide(appliedOn(trail), policies, privilege);
    return { statement, ...trail.decision };
  });
}

function appliedOn(trail: Trail): Applied[] {
  const applied: Applied[] = [];
  for (let step = trail; step.last; step = step.before!) applied.push(step.last);
  return applied.reverse();
}

/** A malformed request could slip past a deny, so it is refused rather than guessed at. */
function checkRequest({
  requester,
  at,
  privilege,
  profile,
  categories,
  issuers,
}: AccessRequest): void {
  if (requester !== undefined && (typeof requester !== 'string' || requester === '')) {
    throw new TypeError('`requester` must be an address, or be left out.');
  }
  if (at !== undefined && Number.isNaN(at.getTime?.() ?? NaN)) {
    throw new TypeError('`at` must be a valid Date.');
  }
  if (privilege !== undefined && !PRIVILEGES.includes(privilege)) {
    throw new TypeError(`\`privilege\` must be one of ${PRIVILEGES.join(', ')}.`);
  }
  if (![profile, categories, issuers].every((list) => Array.isArray(list ?? []))) {
    throw new TypeError('`profile`, `categories` and `issuers` must be arrays.');
  }
}

/** The ASK queries that hold. The SPARQL engine is loaded only if there is one. */
async function answerAsks(
  inForce: Applied[],
  request: AccessRequest,
  timeLimit: number,
): Promise<Set<string>> {
  const leaves = inForce.flatMap(({ rule }) => leavesOf(rule.when));
  const queries = new Set(leaves.flatMap((leaf) => (leaf.kind === 'ask' ? leaf.query : [])));
  if (queries.size === 0) return queries;
  const { askProfile } = await import('../sparql/ask.ts');
  return askProfile([...queries], request, timeLimit);
}

export function agentOf(id: string): Term {
  return isAbsolute(id) ? namedNode(id) : looseName(id.replace(/^#/, ''));
}

function circumstancesOf(
  { knowledge, dataset }: Court,
  request: AccessRequest,
  trueAsks: Set<string>,
): Circumstances {
  const { requester, invoker, issuers = [], at = new Date() } = request;
  const asker = requester === undefined ? ANONYMOUS : agentOf(requester);
  const values: Record<Relation, Term[]> = {
    // A deny for every invoker but one also holds where none is given.
    invoker: [invoker ? agentOf(invoker) : ANONYMOUS],
    issuer: issuers.map(agentOf),
    dataset: dataset ? [namedNode(dataset)] : [],
    time: [literal(at.toISOString(), iri('xsd:dateTime'))],
  };
  return {
    ...knowledge.circumstances(),
    slotOf: (term) => knowledge.key(term.equals(REQUESTER) ? asker : term),
    valuesOf: (relation) => values[relation].map((term) => knowledge.key(term)),
    answer: (leaf) =>
      leaf.kind === 'ask' ? trueAsks.has(leaf.query) : leaf.holds({ ...request, at }),
  };
}
