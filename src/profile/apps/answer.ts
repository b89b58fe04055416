/** Answers an app's message, or finds that the user must be asked first. */
import { answersTo } from './answers.ts';
import { hear, isAllowed, type Conclusion } from './hearing.ts';
import type { Holdings } from './holdings.ts';
import { allItems } from './items.ts';
import { judgeItems, rowOf, type Judged } from './judge.ts';
import { ME, valueText } from './names.ts';
import { PERSON_FIELDS } from './open-social.ts';
import { METHODS, readRequest } from './protocol.ts';
import type { App, Form, Grant, LogEntry } from './records.ts';
import type { OptionsReview, Review } from './review.ts';
import { AppError, VERSION, type Reply } from './wire.ts';

/** In characters of JSON. */
const MAX_RESULT = 4_000_000;

export interface Question {
  /** The browser's word on who sent the message. */
  origin: string;
  message: string;
  /** Present once the user has been asked: their grants for this request alone. */
  once?: Grant[];
  /** No window can open now. An error that came only where there is something to ask would betray it. */
  cannotAsk?: boolean;
}

export interface Answered extends Omit<Conclusion, 'result'> {
  reply: Reply;
  logged?: Pick<LogEntry, 'event'> & Partial<Pick<LogEntry, 'given' | 'withheld'>>;
}

export type Outcome = Answered | { isForUser: true };

function appAt({ apps }: Holdings, origin: string): App {
  const app = apps.find((each) => each.origin === origin);
  if (!app) throw new AppError('unavailable', 'This app is not turned on.');
  return app;
}

export async function answer(holdings: Holdings, question: Question): Promise<Outcome> {
  try {
    return await work(holdings, question);
  } catch (error) {
    if (!(error instanceof AppError)) throw error;
    return { reply: { error: { code: error.code, message: error.message } } };
  }
}

async function work(
  holdings: Holdings,
  { origin, message, once, cannotAsk }: Question,
): Promise<Outcome> {
  const app = appAt(holdings, origin);
  const request = await readRequest(message, origin);
  if (request.method === 'hello') return { reply: { result: greeting(app) } };
  if (request.method === 'configure') {
    const kept = keptFor(app, request.form);
    const values = kept && answersTo(request.form, kept);
    if (!once && (request.edit || !values)) return { isForUser: true };
    const logged = values && { event: 'configure' };
    return { reply: { result: { values: values ?? null } }, logged };
  }

  const grants = [...holdings.grants, ...(once ?? [])];
  const { judged, besides = [], conclude } = await hear({ ...holdings, grants }, app, request);
  const isSettled = once || (cannotAsk && request.method !== 'store');
  if (!isSettled && judged.some(({ verdict }) => verdict === 'undecided'))
    return { isForUser: true };
  const { result, ...effects } = await conclude();
  // Through JSON, so that both browsers drop what is undefined.
  const text = JSON.stringify(result);
  if (text.length > MAX_RESULT) throw new AppError('too_large', 'The answer is too large.');
  const topicsOf = (some: Judged[]) => [...new Set(some.map(({ topic }) => topic))];
  const isGiven = (each: Judged) =>
    request.method === 'query' ? each.permitted.length > 0 : isAllowed(each);
  const logged = {
    event: request.method === 'store' || request.method === 'retract' ? request.method : 'read',
    given: topicsOf([...judged, ...besides].filter(isGiven)),
    withheld: topicsOf(judged.filter((each) => !isAllowed(each))),
  };
  return { reply: { result: JSON.parse(text) }, logged, ...effects };
}

function keptFor({ configurations }: App, { id }: Form) {
  return configurations.find(({ form }) => form.id === id)?.answers;
}

function greeting({ configurations }: App): object {
  return {
    version: VERSION,
    me: ME,
    methods: METHODS,
    fields: Object.keys(PERSON_FIELDS),
    configured: Object.fromEntries(configurations.map(({ form, answers }) => [form.id, answers])),
  };
}

/** What the prompt shows of a message. */
export async function review(
  holdings: Holdings,
  { origin, message }: Question,
): Promise<Review | OptionsReview> {
  const app = appAt(holdings, origin);
  const request = await readRequest(message, origin);
  if (request.method === 'hello') return { action: 'read', rows: [] };
  if (request.method === 'configure') {
    return { form: request.form, answers: keptFor(app, request.form) ?? {} };
  }
  const { judged, isBroad } = await hear(holdings, app, request);
  const rows = judged.map(rowOf);
  if (request.method !== 'store') {
    return {
      action: 'read',
      rows,
      isBroad,
      ...('sparql' in request && { sparql: request.sparql }),
    };
  }
  for (const row of rows) {
    const earlier = holdings.statements.find(({ id }) => id === row.statement?.replaces);
    if (earlier) row.replaced = valueText(earlier.object);
  }
  return { action: 'store', rows };
}

/** Everything that an app could ask for, judged as its request would be. */
export async function accessOf(holdings: Holdings, origin: string): Promise<Review> {
  const judged = await judgeItems(holdings, appAt(holdings, origin), allItems(holdings));
  return { action: 'read', rows: judged.map(rowOf), isBroad: true };
}
