import type { Term } from '@rdfjs/types';
import { StatementError } from '../error.ts';
import { PRIVILEGES, type Privilege } from '../model/rule.ts';
import { readData } from '../rdf/read.ts';
import { namedNode, show } from '../rdf/terms.ts';
import type { Source } from '../rdf/text.ts';
import type { RdfDocument, ReadOptions } from '../rdf/turtle.ts';
import { iri, isAbsolute, type Curie } from '../rdf/vocabulary.ts';
import {
  ACCESS_TERMS,
  OPERATORS,
  PRIVILEGE_TERMS,
  SPACE_TERMS,
  TARGET_TERMS,
  TESTS,
} from './document.ts';
import type { Access, Manager, PpoCondition, PpoDocument, Preference, Space } from './document.ts';
import { badValue, Nodes, numberFor } from './nodes.ts';

/** Conditions may be shared or form a ring, so both their depth and their number are bounded. */
const MAX_NESTING = 32;
const MAX_CONDITIONS = 100_000;

export async function readPpo(source: Source, options: ReadOptions = {}): Promise<PpoDocument> {
  return ppoIn(await readData(source, options), options);
}

export async function ppoIn(
  { statements, prefixes, base }: RdfDocument,
  options: ReadOptions,
): Promise<PpoDocument> {
  const document = new PpoReader(new Nodes(statements)).document();
  const spaces = [...document.preferences, ...(document.manager?.administrations ?? [])].flatMap(
    ({ space }) => space ?? [],
  );
  if (spaces.some(({ queries }) => queries.length > 0)) {
    const { portableAsk } = await import('../sparql/ask.ts');
    const scope = { prefixes: options.prefixes, declared: prefixes, base };
    for (const space of spaces)
      space.queries = space.queries.map((query) => portableAsk(query, scope));
  }
  return document;
}

class PpoReader {
  readonly #nodes: Nodes;
  #conditions = 0;

  constructor(nodes: Nodes) {
    this.#nodes = nodes;
  }

  document(): PpoDocument {
    const nodes = this.#nodes;
    const [manager, second] = nodes
      .ofClass('ppmo:PrivacyPreferenceManager', [
        'ppmo:hasOwner',
        'ppmo:hasAdministration',
        'ppmo:hasPriorityScale',
        ...ACCESS_TERMS.byDefault,
        ...ACCESS_TERMS.onConflict,
      ])
      .map((node) => this.#manager(node));
    if (second)
      throw new StatementError('statements_ppo_repeated', {
        property: 'ppmo:PrivacyPreferenceManager',
      });
    const preferences = nodes
      .ofClass('ppo:PrivacyPreference', ACCESS_TERMS.preference)
      .map((node) => this.#preference(node));
    nodes.checkAllRead();
    return { preferences, manager };
  }

  #preference(node: Term): Preference {
    const nodes = this.#nodes;
    const priority = nodes.optional(node, 'ppo:hasPriority');
    const preference: Preference = {
      id: addressOf(node),
      label: nodes.all(node, 'rdfs:label')[0]?.value,
      comment: nodes.all(node, 'rdfs:comment')[0]?.value,
      statements: nodes.all(node, 'ppo:appliesToStatement').map((each) => this.#statement(each)),
      resources: nodes.addresses(node, TARGET_TERMS.resources),
      graphs: nodes.addresses(node, TARGET_TERMS.graphs),
      contexts: nodes.all(node, TARGET_TERMS.contexts).map(contextOf),
      datasets: nodes.addresses(node, TARGET_TERMS.datasets),
      conditions: [
        ...nodes.all(node, 'ppo:hasCondition'),
        ...nodes.all(node, 'ppo:hasConditionOperator'),
      ].map((each) => this.#condition(each, 0)),
      access: this.#access(node, ACCESS_TERMS.preference),
      space: this.#space(node, SPACE_TERMS.preference),
      priority:
        priority &&
        numberFor(
          'ppo:hasPriority',
          priority.termType === 'Literal' ? priority : nodes.required(priority, 'wo:weight_value'),
        ),
    };
    const { granted, denied } = preference.access;
    if (granted.length + denied.length === 0) nodes.missing(node, 'ppo:hasAccess');
    return preference;
  }

  #statement(node: Term): Preference['statements'][number] {
    const part = (property: Curie): Term => {
      const term = this.#nodes.required(node, property);
      const fits =
        term.termType === 'NamedNode' || (term.termType === 'Literal' && property === 'rdf:object');
      return fits ? term : badValue(property, term);
    };
    return {
      subject: part('rdf:subject'),
      predicate: part('rdf:predicate'),
      object: part('rdf:object'),
    };
  }

  #condition(node: Term, depth: number): PpoCondition {
    const nodes = this.#nodes;
    if (depth > MAX_NESTING || ++this.#conditions > MAX_CONDITIONS)
      throw new StatementError('statements_too_deep');
    const logic = nodes.optional(node, 'ppo:hasLogicalOperator');
    const operands = [
      ...nodes.all(node, 'ppo:conditionOperatorOf'),
      ...nodes.all(node, 'ppo:hasChildConditionOperator'),
    ];
    if (logic || operands.length > 0) {
      if (!logic) nodes.missing(node, 'ppo:hasLogicalOperator');
      if (operands.length === 0) nodes.missing(node, 'ppo:conditionOperatorOf');
      const operator = (['and', 'or', 'not'] as const).find((each) =>
        iri(OPERATORS[each]).equals(logic),
      );
      return {
        operator: operator ?? unknown(logic!),
        operands: operands.map((each) => this.#condition(each, depth + 1)),
      };
    }
    const tests = TESTS.map((test) => {
      const values =
        test === 'hasLiteral'
          ? nodes.all(node, 'ppo:hasLiteral')
          : nodes.addresses(node, `ppo:${test}`);
      const odd = test === 'hasLiteral' && values.find(({ termType }) => termType !== 'Literal');
      return [test, odd ? badValue('ppo:hasLiteral', odd) : values] as const;
    }).filter(([, values]) => values.length > 0);
    return tests.length > 0
      ? { tests: Object.fromEntries(tests) }
      : nodes.missing(node, 'ppo:hasProperty');
  }

  #access(node: Term, [grants, denies]: readonly [Curie, Curie]): Access {
    const privileges = (property: Curie): Privilege[] => {
      const given = this.#nodes.all(node, property).flatMap(privilegesOf);
      return PRIVILEGES.filter((each) => given.includes(each));
    };
    return { granted: privileges(grants), denied: privileges(denies) };
  }

  #space(node: Term, [link, agent, query]: readonly [Curie, Curie, Curie]): Space | undefined {
    const nodes = this.#nodes;
    const space: Space = { agents: nodes.addresses(node, agent), queries: [] };
    for (const each of nodes.all(node, link)) {
      const [agents, queries] = [nodes.addresses(each, agent), nodes.all(each, query)];
      if (agents.length + queries.length === 0) nodes.missing(each, query);
      space.agents.push(...agents);
      space.queries.push(
        ...queries.map((text) =>
          text.termType === 'Literal' ? text.value : badValue(query, text),
        ),
      );
    }
    return space.agents.length + space.queries.length > 0 ? space : undefined;
  }

  #manager(node: Term): Manager {
    const nodes = this.#nodes;
    const owner = nodes.optional(node, 'ppmo:hasOwner');
    const scale = nodes.optional(node, 'ppmo:hasPriorityScale');
    const [min, max] = scale
      ? (['wo:min_weight', 'wo:max_weight'] as const).map((end) =>
          numberFor(end, nodes.required(scale, end)),
        )
      : [];
    if (scale && min! > max!) badValue('wo:min_weight', nodes.required(scale, 'wo:min_weight'));
    return {
      id: addressOf(node),
      owner: owner && (owner.termType === 'NamedNode' ? owner : badValue('ppmo:hasOwner', owner)),
      administrations: nodes.all(node, 'ppmo:hasAdministration').map((each) => ({
        access: this.#access(each, ACCESS_TERMS.administration),
        space:
          this.#space(each, SPACE_TERMS.administration) ??
          nodes.missing(each, 'ppmo:hasAdminSpace'),
      })),
      byDefault: this.#access(node, ACCESS_TERMS.byDefault),
      onConflict: this.#access(node, ACCESS_TERMS.onConflict),
      scale: scale && { min: min!, max: max! },
    };
  }
}

function addressOf(node: Term): string | undefined {
  return node.termType === 'NamedNode' ? node.value : undefined;
}

/** The paper lets a context be a literal. In N-Quads it is an address all the same. */
function contextOf(term: Term): Term {
  return term.termType !== 'BlankNode' && isAbsolute(term.value)
    ? namedNode(term.value)
    : badValue(TARGET_TERMS.contexts, term);
}

function privilegesOf(term: Term): Privilege[] {
  if (term.equals(iri('acl:Write'))) return ['update', 'delete'];
  return [PRIVILEGES.find((each) => iri(PRIVILEGE_TERMS[each]).equals(term)) ?? unknown(term)];
}

function unknown(term: Term): never {
  throw new StatementError('statements_unknown_term', { term: show(term) });
}
