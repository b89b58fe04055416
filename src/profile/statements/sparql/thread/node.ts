import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import { work, type Report, type Thread } from './work.ts';

const SOURCE = `
  const { parentPort, workerData } = require('node:worker_threads');
  const { Store } = require(workerData);
  parentPort.on('message', (job) => (${work})(new Store(), job, (report) => parentPort.postMessage(report)));
`;

export function startThread(): Thread {
  const workerData = createRequire(import.meta.url).resolve('oxigraph');
  const worker = new Worker(SOURCE, { eval: true, workerData, execArgv: [] });
  let listener: (report: Report) => void;
  worker.on('message', (report: Report) => listener(report));
  worker.on('error', ({ message }) => listener({ error: message }));
  return {
    send(job, newListener) {
      listener = newListener;
      worker.ref();
      worker.postMessage(job);
    },
    rest: () => worker.unref(),
    stop: () => void worker.terminate(),
  };
}
