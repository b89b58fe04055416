/** One page of `/api/v1/friendships/ID/followers/` or `/following/`. */
import { numberOf } from '../page-site/stand-in.ts';
import { SAMPLE_PEOPLE } from '../sample-people.ts';
import type { SampleName } from '../sample-people.ts';

export function friendshipsPage(
  people: SampleName[],
  query: URLSearchParams,
  capped = false,
): object {
  const found = people.filter((person) => person.includes(query.get('query') ?? ''));
  const start = Number(query.get('max_id'));
  const end = start + Number(query.get('count'));
  // The trap: a page may repeat somebody from the one before.
  const users = found.slice(Math.max(0, start - 1), end).map((person) => ({
    pk: numberOf(person),
    username: SAMPLE_PEOPLE[person].handle,
    full_name: SAMPLE_PEOPLE[person].name,
    is_private: false,
    is_verified: false,
  }));
  const next_max_id = end < found.length && !capped ? String(end) : undefined;
  return { users, next_max_id, should_limit_list_of_followers: capped, status: 'ok' };
}
