/** A document as Turtle, nested as the paper prints it. */
import type { Term } from '@rdfjs/types';
import type { Privilege } from '../model/rule.ts';
import { TermWriter } from '../rdf/nquads.ts';
import { literal, namedNode } from '../rdf/terms.ts';
import { iri, PREFIXES, type Curie } from '../rdf/vocabulary.ts';
import { ACCESS_TERMS, OPERATORS, PRIVILEGE_TERMS, SPACE_TERMS, TARGET_TERMS } from './document.ts';
import type { Access, Manager, PpoCondition, PpoDocument, Preference, Space } from './document.ts';

/** A term, or a blank node with its own properties. */
type Value = Term | Property[];
type Property = [property: Curie, values: (Value | undefined)[]];

export function writePpo({ preferences, manager }: PpoDocument): string {
  const writer = new TermWriter();
  const used = new Map<string, string>();

  function name(term: Term): string {
    const known = Object.entries(PREFIXES).find(
      ([, namespace]) =>
        term.termType === 'NamedNode' &&
        term.value.startsWith(namespace) &&
        /^[a-z]\w*$/i.test(term.value.slice(namespace.length)),
    );
    if (!known) return writer.term(term);
    used.set(...known);
    return `${known[0]}:${term.value.slice(known[1].length)}`;
  }

  function list(properties: Property[], indent: string): string {
    const lines = properties.flatMap(([property, values]) =>
      values
        .filter((value) => value !== undefined)
        .map((value) => {
          const object = Array.isArray(value)
            ? `[\n${list(value, `${indent}  `)}\n${indent}]`
            : name(value);
          return `${indent}${property === 'rdf:type' ? 'a' : name(iri(property))} ${object}`;
        }),
    );
    return lines.join(' ;\n');
  }

  const block = (id: string | undefined, properties: Property[]): string =>
    `${id ? name(namedNode(id)) : '[]'}\n${list(properties, '  ')} .\n`;
  const blocks = [
    ...(manager ? [block(manager.id, managerOf(manager))] : []),
    ...preferences.map((each) => block(each.id, preferenceOf(each))),
  ];
  const prefixes = [...used]
    .sort()
    .map(([prefix, namespace]) => `@prefix ${prefix}: <${namespace}> .\n`);
  return [prefixes.join(''), ...blocks].join('\n');
}

function preferenceOf(preference: Preference): Property[] {
  const { label, comment, statements, conditions, access, space, priority } = preference;
  return [
    ['rdf:type', [iri('ppo:PrivacyPreference')]],
    ['rdfs:label', label === undefined ? [] : [literal(label)]],
    ['rdfs:comment', comment === undefined ? [] : [literal(comment)]],
    [
      'ppo:appliesToStatement',
      statements.map(({ subject, predicate, object }): Property[] => [
        ['rdf:subject', [subject]],
        ['rdf:predicate', [predicate]],
        ['rdf:object', [object]],
      ]),
    ],
    ...Object.entries(TARGET_TERMS).map(([key, property]): Property => [
      property,
      preference[key as keyof typeof TARGET_TERMS],
    ]),
    ...conditions.map((each): Property => [
      'tests' in each ? 'ppo:hasCondition' : 'ppo:hasConditionOperator',
      [conditionOf(each)],
    ]),
    ...accessOf(access, ACCESS_TERMS.preference),
    ...(space ? [spaceOf(space, SPACE_TERMS.preference)] : []),
    ['ppo:hasPriority', priority === undefined ? [] : [[['wo:weight_value', [weight(priority)]]]]],
  ];
}

function conditionOf(condition: PpoCondition): Property[] {
  if ('tests' in condition)
    return Object.entries(condition.tests).map(([test, values]) => [`ppo:${test}`, values]);
  return [
    ['ppo:hasLogicalOperator', [iri(OPERATORS[condition.operator])]],
    ...condition.operands.map((each): Property => [
      'tests' in each ? 'ppo:conditionOperatorOf' : 'ppo:hasChildConditionOperator',
      [conditionOf(each)],
    ]),
  ];
}

function managerOf({ owner, administrations, byDefault, onConflict, scale }: Manager): Property[] {
  return [
    ['rdf:type', [iri('ppmo:PrivacyPreferenceManager')]],
    ['ppmo:hasOwner', [owner]],
    [
      'ppmo:hasAdministration',
      administrations.map(({ access, space }) => [
        ...accessOf(access, ACCESS_TERMS.administration),
        spaceOf(space, SPACE_TERMS.administration),
      ]),
    ],
    ...accessOf(byDefault, ACCESS_TERMS.byDefault),
    ...accessOf(onConflict, ACCESS_TERMS.onConflict),
    [
      'ppmo:hasPriorityScale',
      scale
        ? [
            [
              ['wo:min_weight', [weight(scale.min)]],
              ['wo:max_weight', [weight(scale.max)]],
            ],
          ]
        : [],
    ],
  ];
}

function accessOf(
  { granted, denied }: Access,
  [grants, denies]: readonly [Curie, Curie],
): Property[] {
  const terms = (privileges: Privilege[]): Term[] =>
    privileges.map((each) => iri(PRIVILEGE_TERMS[each]));
  return [
    [grants, terms(granted)],
    [denies, terms(denied)],
  ];
}

function spaceOf(
  { agents, queries }: Space,
  [link, agent, query]: readonly [Curie, Curie, Curie],
): Property {
  return [
    link,
    [
      [
        [agent, agents],
        [query, queries.map((text) => literal(text))],
      ],
    ],
  ];
}

function weight(value: number): Term {
  return literal(String(value));
}
