/** Runs queries in Oxigraph, one job at a time. The engine as built here has no way to the network. */
import { startThread } from '#sparql-thread';
import type { Quad } from '@rdfjs/types';
import { Parser } from 'n3';
import { StatementError } from '../error.ts';
import { outOfTime } from '../evaluate/deadline.ts';
import { TermWriter } from '../rdf/nquads.ts';
import { readResults, type QueryResult } from './results.ts';
import { printQuery, type Query } from './syntax.ts';
import type { Job, Thread } from './thread/work.ts';

const MAX_ANSWER_LENGTH = 2 ** 27;

let thread: Thread | undefined;
let queue: Promise<unknown> = Promise.resolve();

export async function runQueries(
  queries: Query[],
  data: Iterable<Quad>,
  timeLimit: number,
): Promise<QueryResult[]> {
  const writer = new TermWriter();
  const job = {
    data: Array.from(data, (statement) => writer.line(statement)).join(''),
    queries: queries.map((query) => ({
      text: printQuery(query),
      format: givesStatements(query) ? 'application/n-triples' : 'application/sparql-results+json',
    })),
  };
  const answers = queue.then(() => run(job, timeLimit));
  queue = answers.catch(() => {});
  return (await answers).map((answer, index) => {
    if (answer.length > MAX_ANSWER_LENGTH) throw new StatementError('statements_answer_too_large');
    if (!givesStatements(queries[index]!)) return readResults(JSON.parse(answer));
    return { type: 'construct', statements: new Parser({ format: 'N-Triples' }).parse(answer) };
  });
}

function givesStatements({ subType }: Query): boolean {
  return subType === 'construct' || subType === 'describe';
}

function run(job: Job, timeLimit: number): Promise<string[]> {
  const current = (thread ??= startThread());
  return new Promise((resolve, reject) => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const fail = (error: StatementError): void => {
      current.stop();
      if (thread === current) thread = undefined;
      reject(error);
    };
    current.send(job, (report) => {
      clearTimeout(timer);
      if ('loaded' in report) timer = setTimeout(() => fail(outOfTime(timeLimit)), timeLimit);
      else if ('error' in report)
        fail(new StatementError('statements_engine', { detail: report.error }));
      else {
        current.rest();
        resolve(report.results);
      }
    });
  });
}
