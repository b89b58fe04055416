import type { Page } from 'puppeteer-core';

interface ProfileNode {
  id: number;
  parent?: number;
  callFrame: { url?: string };
}

interface TraceEvent {
  name: string;
  id?: string;
  pid: number;
  tid: number;
  /** In microseconds. */
  ts: number;
  dur?: number;
  /** The part of it for which the thread had a processor. */
  tdur?: number;
  args: {
    data?: {
      startTime?: number;
      timeDeltas?: number[];
      cpuProfile?: { nodes?: ProfileNode[]; samples?: number[] };
    };
  };
}

const CATEGORIES = ['disabled-by-default-devtools.timeline', 'disabled-by-default-v8.cpu_profiler'];

/** The most processor time that any one task of the page spends with a content script on the stack, in ms. */
export async function longestTask(page: Page, work: () => Promise<unknown>): Promise<number> {
  await page.tracing.start({ categories: ['-*', ...CATEGORIES] });
  await work();
  const trace = Buffer.from((await page.tracing.stop())!).toString();
  const events = (JSON.parse(trace).traceEvents as TraceEvent[]).sort((a, b) => a.ts - b.ts);
  const times = events
    .filter(({ name }) => name === 'Profile')
    .flatMap((profile) => {
      const own = events.filter(({ pid }) => pid === profile.pid);
      const samples = samplesInContentScripts(own.filter(({ id }) => id === profile.id));
      const tasks = own.filter(({ name, tid }) => name === 'RunTask' && tid === profile.tid);
      return tasks.map(
        ({ ts, dur = 0, tdur = dur }) =>
          (dur && tdur / dur) *
          samples
            .filter(({ at }) => at >= ts && at <= ts + dur)
            .reduce((sum, { at, length }) => sum + Math.min(length, at - ts), 0),
      );
    });
  return times.reduce((a, b) => Math.max(a, b), 0) / 1000;
}

function samplesInContentScripts(profile: TraceEvent[]): { at: number; length: number }[] {
  const ours = new Set<number | undefined>();
  const found = [];
  let at = 0;
  for (const { args } of profile) {
    const { startTime, timeDeltas = [], cpuProfile } = args.data ?? {};
    at = startTime ?? at;
    for (const { id, parent, callFrame } of cpuProfile?.nodes ?? []) {
      if (ours.has(parent) || isContentScript(callFrame.url)) ours.add(id);
    }
    for (const [position, node] of (cpuProfile?.samples ?? []).entries()) {
      const length = timeDeltas[position]!;
      at += length;
      if (ours.has(node)) found.push({ at, length });
    }
  }
  return found;
}

export function isContentScript(url = ''): boolean {
  return /^chrome-extension:\/\/\w+\/content\//.test(url);
}
