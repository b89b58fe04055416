import start, { Store } from 'oxigraph/web.js';
import { work, type Job, type Report } from './work.ts';

const started = start();
const report = (message: Report): void => self.postMessage(message);

self.onmessage = ({ data }: MessageEvent<Job>) =>
  started.then(
    () => work(new Store(), data, report),
    (error: Error) => report({ error: error.message }),
  );
