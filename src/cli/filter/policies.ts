import type { Quad } from '@rdfjs/types';
import { compile, fromTurtle, isTurtle, type Policy } from '../../policy/index.ts';
import { FIELDS } from '../../profile/card/fields.ts';
import { expand } from '../../profile/card/terms.ts';
import {
  compileCategories,
  notationOf,
  readPolicy,
  type OwnerData,
  type StatementPolicy,
} from '../../profile/statements/index.ts';
import { leavesOf } from '../../profile/statements/model/conditions.ts';
import { textOf } from '../../profile/statements/rdf/text.ts';
import { iri, type Curie } from '../../profile/statements/rdf/vocabulary.ts';
import { readFile, reading } from './files.ts';

export interface PolicyFile {
  path: string;
  policy: StatementPolicy;
  /** The category policy that it was compiled from, and for whom. */
  categories?: { policy: Policy; owner: string };
}

export function readPolicyIn(
  path: string,
  data: OwnerData,
  givenOwner: string | undefined,
): Promise<PolicyFile> {
  return reading(path, async () => {
    const text = textOf(await readFile(path));
    if (notationOf(text) !== 'categories') return { path, policy: await readPolicy(text, data) };
    const policy = isTurtle(text) ? await fromTurtle(text) : compile(text);
    const owner = givenOwner ?? ownerOf(data);
    return { path, policy: compileCategories(policy, { owner }), categories: { policy, owner } };
  });
}

function ownerOf({ statements }: OwnerData): string {
  const topics = objectsOf(statements, 'foaf:primaryTopic');
  const [owner, other] = topics.size > 0 ? topics : profiled(statements);
  if (owner && !other) return owner;
  throw new Error(
    'These are category rules, which guard one person’s profile. Say whose with --owner.',
  );
}

function objectsOf(statements: readonly Quad[], property: Curie): Set<string> {
  const term = iri(property);
  return new Set(
    statements.filter(({ predicate }) => predicate.equals(term)).map(({ object }) => object.value),
  );
}

/** Those with more of a profile than a name, or else with a name. None, if one is another's contact. */
function profiled(statements: readonly Quad[]): Set<string> {
  const having = (fields: typeof FIELDS): string[] => {
    const properties = fields
      .flatMap(({ rdf }) => rdf.flatMap(({ via, properties: own }) => via ?? Object.values(own)))
      .map(expand);
    return statements
      .filter(
        ({ subject, predicate }) =>
          subject.termType === 'NamedNode' && properties.includes(predicate.value),
      )
      .map(({ subject }) => subject.value);
  };
  const detailed = having(FIELDS.filter(({ id }) => id !== 'name'));
  const people = detailed.length > 0 ? detailed : having(FIELDS);
  const contacts = objectsOf(statements, 'foaf:knows');
  return new Set(people.some((person) => contacts.has(person)) ? [] : people);
}

/** What is allowed, but is more likely a slip than meant. */
export function doubtsAbout({ policy }: PolicyFile, { statements, dataset }: OwnerData): string[] {
  if (policy.rules.length === 0 && !policy.byDefault?.read)
    return ['The policy has no rule on this data, so it allows nothing.'];
  const datasetsOf = (rules: StatementPolicy['rules']): string[] =>
    rules
      .flatMap(({ when }) => leavesOf(when))
      .flatMap((leaf) =>
        leaf.kind === 'context' && leaf.relation === 'dataset' ? leaf.value.value : [],
      );
  const isKnown = (name: string): boolean =>
    name === dataset ||
    statements.some(({ subject, object, graph }) =>
      [subject, object, graph].some(({ value }) => value === name),
    );
  const named = datasetsOf(policy.rules);
  const denied = datasetsOf(policy.rules.filter(({ effect }) => effect === 'deny'));
  // One policy may allow in many datasets, but a denial that misses must always be heard of.
  const doubtful = named.some(isKnown) ? denied : [...named.slice(0, 1), ...denied];
  return [...new Set(doubtful)]
    .filter((name) => !isKnown(name))
    .map(
      (name) =>
        `No statement is in the dataset <${name}>. If the data is that dataset, say so with --dataset.`,
    );
}
