import { createReadStream } from 'node:fs';
import {
  compile,
  decodeText,
  fromTurtle,
  isTurtle,
  PolicyError,
  type Policy,
} from '../policy/index.ts';

/** Above the largest Turtle document in UTF-16, so an endless input ends in a clear error. */
const MAX_FILE_BYTES = 65 * 2 ** 20;

const CAUSES: Record<string, string> = {
  ENOENT: 'There is no such file.',
  EISDIR: 'This is a folder, not a file.',
  EACCES: 'You have no permission to read this file.',
};

export interface PolicyFile {
  policy: Policy;
  format: 'hedge' | 'turtle';
}

/** Reads a policy in either form, from a file or from `-`. Errors name file, line and column. */
export async function readPolicyFile(path: string): Promise<PolicyFile> {
  try {
    const text = decodeText(await readBytes(path));
    return isTurtle(text)
      ? { policy: await fromTurtle(text), format: 'turtle' }
      : { policy: compile(text), format: 'hedge' };
  } catch (error) {
    const place = error instanceof PolicyError ? `${path}:${error.line}:${error.column}` : path;
    throw new Error(`${place}: error: ${fileErrorCause(error)}`, { cause: error });
  }
}

export function fileErrorCause(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return printable(CAUSES[code] ?? message);
}

/** Messages quote the file, whose control characters must not reach the terminal. */
export function printable(message: string): string {
  return message.replace(/\p{Cc}/gu, ' ');
}

async function readBytes(path: string): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of path === '-' ? process.stdin : createReadStream(path)) {
    size += chunk.length;
    if (size > MAX_FILE_BYTES) throw new Error('The file is too large: a policy has at most 1 MB.');
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
