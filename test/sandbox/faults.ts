import { ConnectionLost, type Fault } from './network.ts';

/** As an API's own errors have them. Without them a browser reports only a failed request. */
const CORS = { 'access-control-allow-origin': '*', 'access-control-expose-headers': 'retry-after' };

export const down: Fault = () => {
  throw new ConnectionLost('The server is down.');
};

export const serverError: Fault = () =>
  Response.json({ error: 'InternalServerError' }, { status: 500, headers: CORS });

export function tooManyRequests(retryAfterSeconds: number): Fault {
  const headers = { ...CORS, 'retry-after': String(retryAfterSeconds) };
  return () => Response.json({ error: 'RateLimitExceeded' }, { status: 429, headers });
}

/** The site does the work, and its answer never arrives. */
export const answerLost: Fault = async (pass) => {
  await pass();
  throw new ConnectionLost('The answer was lost.');
};

/**
 * Holds requests before the site sees them, or their answers after it has done the work.
 * `reached` settles once one is held. `release` lets those and all later ones through.
 */
export function hold(what: 'request' | 'answer' = 'request') {
  let arrive!: () => void;
  let release!: () => void;
  const reached = new Promise<void>((resolve) => (arrive = resolve));
  const released = new Promise<void>((resolve) => (release = resolve));
  const fault: Fault = async (pass) => {
    const answer = what === 'answer' ? await pass() : undefined;
    arrive();
    await released;
    return answer ?? pass();
  };
  return { fault, reached, release };
}
