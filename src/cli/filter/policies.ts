import { compile, fromTurtle, isTurtle, type Policy } from '../../policy/index.ts';
import {
  compileCategories,
  notationOf,
  readPolicy,
  type OwnerData,
  type StatementPolicy,
} from '../../profile/statements/index.ts';
import { leavesOf } from '../../profile/statements/model/conditions.ts';
import { textOf } from '../../profile/statements/rdf/text.ts';
import { iri } from '../../profile/statements/rdf/vocabulary.ts';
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
  const topic = iri('foaf:primaryTopic');
  const [owner, other] = new Set(
    statements.filter(({ predicate }) => predicate.equals(topic)).map(({ object }) => object.value),
  );
  if (owner && !other) return owner;
  throw new Error(
    'These are category rules, which guard one person’s profile. Say whose with --owner.',
  );
}

/** What is allowed, but is more likely a slip than meant. */
export function doubtsAbout({ policy }: PolicyFile, { statements, dataset }: OwnerData): string[] {
  if (policy.rules.length === 0 && !policy.byDefault?.read)
    return ['The policy has no rule on this data, so it allows nothing.'];
  const named = policy.rules
    .flatMap(({ when }) => leavesOf(when))
    .flatMap((leaf) =>
      leaf.kind === 'context' && leaf.relation === 'dataset' ? leaf.value.value : [],
    );
  const isKnown = (name: string): boolean =>
    name === dataset ||
    statements.some(({ subject, object, graph }) =>
      [subject, object, graph].some(({ value }) => value === name),
    );
  const datasets = [...new Set(named)];
  if (datasets.length === 0 || datasets.some(isKnown)) return [];
  return [
    `No statement is in the dataset <${datasets[0]}>. If the data is that dataset, say so with --dataset.`,
  ];
}
