/** No page of LinkedIn names its viewer in a known place, so this takes one request. */
import * as v from 'valibot';
import { stopAtStatus } from '../assisted/tab.ts';
import type { Stops } from '../assisted/tab.ts';
import { parse } from '../http.ts';
import { SiteError } from '../site-error.ts';
import type { Account, Page } from '../site.ts';

export const stops: Stops = {
  challenge: /^\/checkpoint/,
  login: /^\/(authwall|(uas\/)?login)/,
  // No source says which call fills the switches, so any failed one counts.
  loads: /^https:\/\/www\.linkedin\.com\/.*\bapi\//,
};

/** The cookie `JSESSIONID` is the CSRF token, and stays in the page. */
async function askWho(): Promise<unknown> {
  const token = /(?:^|; )JSESSIONID="?([^";]+)/.exec(document.cookie)?.[1];
  if (!token) return { status: 401, url: location.href };
  const response = await fetch(`${location.origin}/voyager/api/me`, {
    headers: { 'csrf-token': token, 'x-restli-protocol-version': '2.0.0' },
    cache: 'no-store',
  }).catch(() => undefined);
  const body = await response?.json().catch(() => undefined);
  return { status: response?.status, url: response?.url, profile: body?.miniProfile };
}

const Answer = v.object({
  status: v.pipe(v.number(), v.integer()),
  url: v.pipe(v.string(), v.url()),
  profile: v.optional(v.unknown()),
});

const Text = v.pipe(v.string(), v.maxLength(200));
const Profile = v.object({
  entityUrn: v.pipe(Text, v.regex(/^urn:li:fs_miniProfile:[\w-]+$/)),
  publicIdentifier: v.pipe(Text, v.nonEmpty()),
  firstName: v.nullish(Text, ''),
  lastName: v.nullish(Text, ''),
});

/** The id comes from the URN, as a member can change the public identifier. */
export async function identify(page: Page): Promise<Account> {
  const answer = await page.run(askWho);
  if (!v.is(Answer, answer)) throw new SiteError('unreachable', 'Who is logged in: no answer');
  const path = new URL(answer.url).pathname;
  if (stops.challenge.test(path)) throw new SiteError('challenge', 'The site shows a check.');
  if (stops.login.test(path) || answer.status === 401) throw new SiteError('signed_out');
  stopAtStatus(answer.status);

  const profile = parse(Profile, answer.profile, 'Who is logged in');
  const handle = profile.publicIdentifier;
  const name = `${profile.firstName} ${profile.lastName}`.trim() || handle;
  return { id: profile.entityUrn.split(':').at(-1)!, handle, name };
}
