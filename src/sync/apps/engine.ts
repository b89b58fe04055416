/** The statement engine in a worker, which starts on first use and is ended at the time limit. */
import type { Params } from '../../policy/message.ts';
import type { Tasks } from './tasks.ts';

/** In seconds. The evaluator has shorter limits of its own, and this one bounds all else. */
const TASK_TIME = 60;

export type TaskName = keyof Tasks;
export type TaskInput<Name extends TaskName> = Parameters<Tasks[Name]>[1];
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<Tasks[Name]>>;

export interface Fault {
  message: string;
  code?: string;
  params?: Params;
  line?: number;
}

export type Report = { result: unknown } | { fault: Fault };

export class EngineError extends Error {
  declare readonly code?: string;
  declare readonly params?: Params;
  declare readonly line?: number;

  constructor(fault: Fault) {
    super(fault.message);
    Object.assign(this, fault, { name: 'EngineError' });
  }
}

let worker: Worker | undefined;
let turn: Promise<unknown> = Promise.resolve();

export function runTask<Name extends TaskName>(
  database: string,
  name: Name,
  input: TaskInput<Name>,
): Promise<TaskResult<Name>> {
  const run = () => perform({ database, name, input });
  return (turn = turn.then(run, run)) as Promise<TaskResult<Name>>;
}

function perform(task: object): Promise<unknown> {
  const running = (worker ??= new Worker(new URL('./worker.ts', import.meta.url), {
    type: 'module',
  }));
  const over = new AbortController();
  let timer: ReturnType<typeof setTimeout>;
  return new Promise((resolve, reject) => {
    const end = (fault: Fault): void => {
      running.terminate();
      worker = undefined;
      reject(new EngineError(fault));
    };
    const hear = ({ data }: MessageEvent<Report>): void => {
      if ('result' in data) resolve(data.result);
      // After an unforeseen fault, such as lack of memory, the engine cannot be trusted.
      else if (data.fault.code) reject(new EngineError(data.fault));
      else end(data.fault);
    };
    running.addEventListener('message', hear, over);
    running.addEventListener(
      'error',
      () => end({ code: 'engine_failed', message: 'Failed' }),
      over,
    );
    const late = { code: 'engine_timeout', params: { seconds: TASK_TIME }, message: 'Timeout' };
    timer = setTimeout(() => end(late), TASK_TIME * 1000);
    running.postMessage(task);
  }).finally(() => {
    clearTimeout(timer);
    over.abort();
  });
}
