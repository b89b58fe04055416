import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export interface End {
  /** Null if a signal ended it. */
  status: number | null;
  /** We were told to stop, and passed that on. */
  wasStopped: boolean;
}

/** Waits for a program to end. Being told to stop ends it first, so that it is not left behind. */
export async function endOf(child: ChildProcess): Promise<End> {
  let wasStopped = false;
  const stop = (): void => {
    wasStopped = true;
    child.kill('SIGTERM');
  };
  for (const signal of SIGNALS) process.on(signal, stop);
  try {
    const [status] = await once(child, 'exit');
    return { status, wasStopped };
  } finally {
    for (const signal of SIGNALS) process.off(signal, stop);
  }
}
