import type { Quad } from '@rdfjs/types';
import { TIME_LIMIT } from './evaluate/deadline.ts';
import { judge, type Court } from './evaluate/judge.ts';
import { Knowledge } from './evaluate/knowledge.ts';
import { StatementTable } from './evaluate/match.ts';
import type { AccessRequest, Judgement, StatementPolicy } from './model/rule.ts';
import { knownRequesters } from './owner/agents.ts';
import { contradictions, missingNames, ties, type Finding } from './owner/consistency.ts';
import { accessAsStatements, factsAsStatements, type Judged } from './owner/inferred.ts';
import { inDefaultGraph, namedNode } from './rdf/terms.ts';
import { iri, isAbsolute, NO_BASE, resolve, type Prefixes } from './rdf/vocabulary.ts';
import type { QueryResult } from './sparql/results.ts';

export interface OwnerData {
  /** The owner's own statements. They are guarded, and rule conditions read them. */
  statements: readonly Quad[];
  /** Statements from others, such as apps. They are guarded, but no condition believes them. */
  offered?: readonly Quad[];
  /** Read by conditions and by the owner, and never given to a requester. */
  background?: readonly Quad[];
  /** The address of the dataset that the statements are. */
  dataset?: string;
  /** A query finds the statements of every named graph in the default graph too. */
  unionGraph?: boolean;
  /** The data's own prefixes and base, which queries and bare names in rules may rely on. */
  prefixes?: Prefixes;
  base?: string;
}

export interface GuardOptions {
  /** Milliseconds for the rules, and again for a query. 10 seconds when left out. */
  timeLimit?: number;
}

const loadSparql = () => import('./sparql/index.ts');

/** The owner's data behind one or more policies. Make a new one when either changes. */
export class Guard {
  readonly #data: OwnerData;
  readonly #court: Court;
  /** Where a bare name that the data lacks is put. */
  readonly #namespace: string;
  readonly #table: StatementTable;

  constructor(
    policy: StatementPolicy | readonly StatementPolicy[],
    data: OwnerData,
    { timeLimit = TIME_LIMIT }: GuardOptions = {},
  ) {
    if (!(timeLimit > 0 && timeLimit < 2 ** 31)) {
      throw new RangeError('`timeLimit` must be a positive number of milliseconds.');
    }
    const policies = [policy].flat();
    const { statements, offered = [], background = [], prefixes, base = NO_BASE, dataset } = data;
    const namespaces = [prefixes?.[''] ?? [], resolve('#', base)].flat();
    const knowledge = new Knowledge([...statements, ...background], policies, {
      namespaces,
      timeLimit,
    });
    this.#data = data;
    this.#namespace = namespaces[0]!;
    this.#court = { policies, knowledge, dataset, timeLimit };
    this.#table = new StatementTable([...statements, ...offered], knowledge.mappings);
  }

  /** Judges the guarded statements in their order, or others, such as those offered for storing. */
  async judge(request: AccessRequest, statements?: readonly Quad[]): Promise<Judgement[]> {
    const table = statements && new StatementTable(statements, this.#court.knowledge.mappings);
    return judge(this.#court, table ?? this.#table, request);
  }

  /** The statements that are allowed. */
  async filter(request: AccessRequest): Promise<Quad[]> {
    const judgements = await this.judge(request);
    return judgements
      .filter(({ verdict }) => verdict === 'allowed')
      .map(({ statement }) => statement);
  }

  /** Answers a requester's SPARQL query as if the statements they may read were all there is. */
  async query(text: string, request: AccessRequest): Promise<QueryResult> {
    const { runQueries } = await loadSparql();
    const { query, data, helper } = await this.#expand(text, request);
    const [result] = await runQueries([query], data, this.#court.timeLimit);
    if (result?.type !== 'select') return result!;
    return { ...result, variables: result.variables.filter((name) => !name.startsWith(helper)) };
  }

  /** The query as it is rewritten for this requester. It is for the owner's eyes. */
  async expand(text: string, request: AccessRequest): Promise<string> {
    const { printQuery } = await loadSparql();
    return printQuery((await this.#expand(text, request)).query);
  }

  /** The statements that a query asks for, whoever may read them. It is for the owner's eyes. */
  async touchedBy(text: string): Promise<Quad[]> {
    const { parseQuery, simplify, touched } = await loadSparql();
    return touched(simplify(parseQuery(text, this.#data)).query, this.#table.statements);
  }

  /**
   * The owner's own query, over every graph and all that is inferred. One that mentions `hr:mayRead`
   * or `hr:mayNotRead` also sees `inferredAccess(requests)`.
   */
  async ownerQuery(text: string, requests?: readonly AccessRequest[]): Promise<QueryResult> {
    const { parseQuery, runQueries } = await loadSparql();
    const query = parseQuery(text, this.#data);
    const stated = [...this.#table.statements, ...(this.#data.background ?? [])];
    const merged = stated.map(inDefaultGraph);
    const inferred = /may(Not)?Read/.test(text) ? await this.inferredAccess(requests) : [];
    const data = [
      ...stated,
      ...merged,
      ...factsAsStatements(this.#court.knowledge, this.#namespace),
      ...inferred,
    ];
    return (await runQueries([query], data, this.#court.timeLimit))[0]!;
  }

  /** Who may read what, as statements. Without `requests`, for everyone whom data or rules name. */
  async inferredAccess(requests?: readonly AccessRequest[]): Promise<Quad[]> {
    return accessAsStatements(await this.#judgeEach(requests));
  }

  /** What contradicts itself in the data, or between rules for these requesters or the known ones. */
  async check(requests?: readonly AccessRequest[]): Promise<Finding[]> {
    const findings = [
      ...contradictions(this.#court.knowledge),
      ...this.warnings(),
      ...ties(await this.#judgeEach(requests)),
    ];
    return [...new Map(findings.map((each) => [each.message, each])).values()];
  }

  /** The denials that use a name which the data lacks. */
  warnings(): Finding[] {
    return missingNames(this.#court);
  }

  async #judgeEach(requests: readonly AccessRequest[] | undefined): Promise<Judged[]> {
    const judged: Judged[] = [];
    for (const request of requests ?? [{}, ...knownRequesters(this.#court)]) {
      const { requester } = request;
      const agent =
        requester === undefined
          ? iri('hr:anonymous')
          : namedNode(isAbsolute(requester) ? requester : this.#namespace + requester);
      judged.push({ requester: agent, judgements: await this.judge(request) });
    }
    return judged;
  }

  async #expand(text: string, request: AccessRequest) {
    const { expand, parseQuery, simplify } = await loadSparql();
    const simple = simplify(parseQuery(text, this.#data));
    const judgements = await this.judge({ ...request, privilege: 'read' });
    const copies = (this.#data.unionGraph ? judgements : []).map((each) => ({
      ...each,
      statement: inDefaultGraph(each.statement),
    }));
    return { ...simple, ...expand(simple, [...judgements, ...copies], this.#court.timeLimit) };
  }
}
