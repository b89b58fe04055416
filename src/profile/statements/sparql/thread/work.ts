import type { Store } from 'oxigraph';

export interface Job {
  /** As N-Quads. */
  data: string;
  queries: { text: string; format: string }[];
}

export type Report = { loaded: true } | { results: string[] } | { error: string };

/** A thread of its own is the only way to stop the engine in the middle of a query. */
export interface Thread {
  send(job: Job, listener: (report: Report) => void): void;
  /** An idle thread does not keep a process alive. */
  rest(): void;
  stop(): void;
}

/** Runs in the thread. On Node it gets there as source text, so it uses nothing outside itself. */
export function work(store: Store, job: Job, report: (report: Report) => void): void {
  try {
    store.load(job.data, { format: 'application/n-quads', lenient: true, no_transaction: true });
  } catch {
    // The engine's own message would quote the data.
    return report({ error: 'the data is not well-formed RDF' });
  }
  report({ loaded: true });
  try {
    const results = job.queries.map(({ text, format }) =>
      store.query(text, { results_format: format }),
    );
    report({ results: results as string[] });
  } catch (error) {
    return report({ error: (error as Error).message });
  }
  (store as Store & { free(): void }).free();
}
