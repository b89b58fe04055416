import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import {
  Guard,
  personIn,
  readData,
  readEndpoint,
  toNQuads,
} from '../../profile/statements/index.ts';
import type { AccessRequest, OwnerData } from '../../profile/statements/index.ts';
import { textOf } from '../../profile/statements/rdf/text.ts';
import { isAbsolute } from '../../profile/statements/rdf/vocabulary.ts';
import { printable } from '../policy-file.ts';
import { askEndpoint } from './endpoint.ts';
import { readFile, reading } from './files.ts';
import { doubtsAbout, readPolicyIn, type PolicyFile } from './policies.ts';
import { printResult } from './print.ts';

export interface FilterOptions {
  policy: string[];
  as?: string;
  profile?: string;
  query?: string;
  certifiedBy?: string[];
  invoker?: string;
  at?: Date;
  dataset?: string;
  base?: string;
  owner?: string;
  timeLimit: number;
}

/** Prints nothing until all is read and judged, so a failure never leaves half an answer. */
export async function runFilter(source: string, options: FilterOptions): Promise<void> {
  const isEndpoint = /^https?:\/\//i.test(source);
  const timeLimit = options.timeLimit * 1000;
  if (isEndpoint && options.query === undefined)
    throw new Error(`${source}: error: An endpoint needs --query.`);
  if (
    [source, ...options.policy, options.profile, options.query].filter((path) => path === '-')
      .length > 1
  ) {
    throw new Error('error: Only one input can come from standard input.');
  }
  const query = options.query === undefined ? undefined : await queryIn(options.query);

  const address = isEndpoint ? source : source === '-' ? undefined : pathToFileURL(source).href;
  let data: OwnerData = {
    statements: [],
    base: options.base ?? address,
    dataset: options.dataset ?? address,
  };
  if (!isEndpoint)
    data = {
      ...data,
      ...(await reading(source, async () => readData(await readFile(source), data))),
    };

  const files: PolicyFile[] = [];
  for (const path of options.policy) files.push(await readPolicyIn(path, data, options.owner));
  const policies = files.map(({ policy }) => policy);
  const request = await requestOf(options, files);

  if (isEndpoint) {
    const ask = (text: string) => askEndpoint(source, text, timeLimit);
    data = { ...data, ...(await reading(source, () => readEndpoint(ask, policies, query!, data))) };
  } else if (data.statements.length === 0) warn(source, 'There are no statements in it.');

  const [categories, second] = files.flatMap((file) => file.categories ?? []);
  if (second) throw new Error('error: Give at most one policy of category rules.');
  if (categories)
    request.person = personIn(data.statements, { ...categories, requester: request.requester });

  const names = options.policy.join(', ');
  const guard = await reading(names, async () => new Guard(policies, data, { timeLimit }));
  for (const file of files) for (const doubt of doubtsAbout(file, data)) warn(file.path, doubt);
  for (const { message } of guard.warnings()) warn(names, message);

  process.stdout.write(
    query === undefined
      ? await reading(names, async () => toNQuads(await guard.filter(request)))
      : await reading('--query', async () => printResult(await guard.query(query, request))),
  );
}

/** Every query has a brace or a space, which few file names have. */
async function queryIn(given: string): Promise<string> {
  const isFile = given !== '' && (!/[{\s]/.test(given) || existsSync(given));
  return isFile ? reading(given, async () => textOf(await readFile(given))) : given;
}

async function requestOf(options: FilterOptions, files: PolicyFile[]): Promise<AccessRequest> {
  const { profile: path, at } = options;
  const bare = (id: string): string => id.trim().replace(/^<(.*)>$/, '$1');
  const requester = options.as === undefined ? undefined : bare(options.as);
  // The rule notations know people and services by bare names too. A WebID cut short is a slip.
  const allowsNames = files.every(
    ({ policy }) => policy.notation !== 'ppo' && policy.notation !== 'categories',
  );
  const isValid = (id: string): boolean =>
    isAbsolute(id) ? !/[\s<>"{}|^`\\]/.test(id) : allowsNames && /^#?[\p{L}\p{N}_ -]+$/u.test(id);
  if (requester !== undefined && !isValid(requester)) {
    throw new Error(
      `--as: error: “${printable(requester)}” is not a WebID. Give a whole address, such as https://example.org/bob#me.`,
    );
  }
  if (path !== undefined && requester === undefined)
    throw new Error('--profile: error: Say whose profile it is with --as.');

  const base = requester && isAbsolute(requester) ? requester : undefined;
  const profile =
    path === undefined
      ? undefined
      : await reading(
          path,
          async () => (await readData(await readFile(path), { base })).statements,
        );
  return {
    requester,
    profile,
    at,
    invoker: options.invoker && bare(options.invoker),
    issuers: options.certifiedBy?.map(bare),
  };
}

function warn(input: string, message: string): void {
  console.error(`${input}: warning: ${printable(message)}`);
}
