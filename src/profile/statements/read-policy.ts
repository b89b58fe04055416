import type { StatementPolicy } from './model/rule.ts';
import { compilePpo } from './ppo/compile.ts';
import { readPpo } from './ppo/read.ts';
import type { Source } from './rdf/text.ts';
import type { ReadOptions } from './rdf/turtle.ts';

/** Tells the notation by the content. What it does not understand refuses the whole policy. */
export async function readPolicy(
  source: Source,
  options: ReadOptions = {},
): Promise<StatementPolicy> {
  return compilePpo(await readPpo(source, options));
}
