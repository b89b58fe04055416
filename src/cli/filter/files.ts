import { createReadStream } from 'node:fs';
import { PolicyError } from '../../policy/index.ts';
import { StatementError } from '../../profile/statements/index.ts';
import { fileErrorCause } from '../policy-file.ts';

/** Below the longest string that Node can hold, so an endless input ends in a clear error. */
const MAX_MEGABYTES = 256;

export function readFile(path: string): Promise<Uint8Array> {
  return readAll(path === '-' ? process.stdin : createReadStream(path));
}

export async function readAll(stream: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > MAX_MEGABYTES * 2 ** 20) throw new Error(`This is larger than ${MAX_MEGABYTES} MB.`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Puts the input and the line before an error's cause. */
export async function reading<Result>(input: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    const line = (error instanceof StatementError || error instanceof PolicyError) && error.line;
    throw new Error(`${input}${line ? `:${line}` : ''}: error: ${fileErrorCause(error)}`, {
      cause: error,
    });
  }
}
