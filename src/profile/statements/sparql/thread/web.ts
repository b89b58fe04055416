import type { Report, Thread } from './work.ts';

export function startThread(): Thread {
  const worker = new Worker(new URL('./web-worker.ts', import.meta.url), { type: 'module' });
  return {
    send(job, listener) {
      worker.onmessage = ({ data }: MessageEvent<Report>) => listener(data);
      worker.onerror = ({ message }) => listener({ error: message ?? 'it did not start' });
      worker.postMessage(job);
    },
    rest() {},
    stop: () => worker.terminate(),
  };
}
