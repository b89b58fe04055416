import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc') as () => void;

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1]!;
}

/** In milliseconds, as are all times here. */
export function elapsed(work: () => unknown): number {
  const started = performance.now();
  work();
  return performance.now() - started;
}

export function bestOf(runs: number, work: () => unknown): number {
  collectGarbage();
  return Math.min(...Array.from({ length: runs }, () => elapsed(work)));
}

/** It counts the garbage collector's threads too, and is not inflated by a busy machine. */
export function cpuTime(work: () => unknown): number {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

/** The bytes that one result keeps alive, as the mean of several, in the heap and in buffers. */
export function bytesKeptBy(make: () => unknown, copies = 10): number {
  const inUse = (): number => {
    // Buffers are freed one collection late.
    collectGarbage();
    collectGarbage();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  };
  const before = inUse();
  const kept = Array.from({ length: copies }, make);
  return (inUse() - before) / kept.length;
}
