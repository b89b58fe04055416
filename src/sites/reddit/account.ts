/** Who is logged in, and the token of Reddit's own web client. Both are asked of an open tab. */
import * as v from 'valibot';
import { failureOf, parse } from '../http.ts';
import { SiteError } from '../site-error.ts';
import type { Account, Page } from '../site.ts';

export const UserName = v.pipe(v.string(), v.regex(/^[\w-]{2,20}$/));

/** The modhash shows a login. It is a secret, so it stays in the page. */
async function askWho(): Promise<unknown> {
  const response = await fetch('/api/me.json', { cache: 'no-store' }).catch(() => undefined);
  const body = await response?.json().catch(() => undefined);
  return { status: response?.status, value: body?.data?.modhash ? body.data.name : undefined };
}

async function askToken(): Promise<unknown> {
  const response = await fetch('/svc/shreddit/token', {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ csrf_token: /(?:^|; )csrf_token=([^;]*)/.exec(document.cookie)?.[1] }),
  }).catch(() => undefined);
  const body = await response?.json().catch(() => undefined);
  return { status: response?.status, value: body?.token };
}

const Answer = v.object({
  status: v.pipe(v.number(), v.integer(), v.minValue(200), v.maxValue(599)),
  value: v.optional(v.unknown()),
});

/** Gives nothing where Reddit says no. Passing faults are thrown. */
async function ask(page: Page, probe: () => Promise<unknown>, what: string): Promise<unknown> {
  const answer = await page.run(probe);
  if (!v.is(Answer, answer)) throw new SiteError('unreachable', `${what}: no answer`);
  const { status, value } = answer;
  if (status === 429 || status >= 500) throw failureOf(new Response(null, { status }), what);
  return status === 200 ? value : undefined;
}

/** A name on Reddit is never changed or given out again, so it serves as the id. */
export function accountOf(name: string): Account {
  return { id: name.toLowerCase(), handle: name, name };
}

export async function identify(page: Page): Promise<Account> {
  const name = await ask(page, askWho, 'Who is logged in');
  if (!name) throw new SiteError('signed_out');
  return accountOf(parse(UserName, name, 'Who is logged in'));
}

export async function tokenFrom(page: Page): Promise<string> {
  const token = await ask(page, askToken, 'The token');
  return parse(v.pipe(v.string(), v.regex(/^[!-~]+$/)), token, 'The token');
}
