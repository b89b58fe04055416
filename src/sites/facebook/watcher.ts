/** Makes contacts of what Facebook's page loads as the user scrolls through their friends. */
import * as v from 'valibot';
import type { Contact } from '../../people/contact.ts';
import { isObject } from '../../people/files/json.ts';
import { accountFromUrl } from '../../people/profile-url.ts';
import type { Watcher } from '../assisted/watch.ts';
import { Id, Name } from '../meta/page-config.ts';
import { identify } from './account.ts';
import { ORIGIN, watchList } from './watch-list.ts';

const FRIEND = 'facebook:friend';

const Person = v.pipe(
  v.object({
    __typename: v.optional(v.literal('User')),
    id: Id,
    name: v.pipe(Name, v.nonEmpty()),
    url: v.nullish(v.string()),
    profile_url: v.nullish(v.string()),
  }),
  v.check(({ url, profile_url }) => !!(url ?? profile_url)),
);
type Person = v.InferOutput<typeof Person>;

export const watcher: Watcher = {
  origins: watchList.origins,
  identify,
  /** The list is never whole: Facebook has called it finished with friends still missing. */
  read(capture, account) {
    if (capture.kind !== 'response') return undefined;
    const lines = capture.body.split('\n').filter((line) => line.trim());
    const data = lines
      .map((line): unknown => JSON.parse(line))
      .filter(isObject)
      .map((line) => line.data);
    return { list: { fact: FRIEND, contacts: shallowestPeople(data, account.id).map(contactOf) } };
  },
};

/** How deep the list lies varies. Anybody deeper is only mentioned, and may be no friend. */
function shallowestPeople(roots: unknown[], ownId: string): Person[] {
  for (let level = roots; level.length > 0; level = level.flatMap(childrenOf)) {
    const others = level.filter((each) => isObject(each) && v.is(Id, each.id) && each.id !== ownId);
    if (others.length > 0) return others.filter((each) => v.is(Person, each));
  }
  return [];
}

function childrenOf(value: unknown): unknown[] {
  return typeof value === 'object' && value !== null ? Object.values(value) : [];
}

function contactOf({ id, name, url, profile_url }: Person): Contact {
  const linked = accountFromUrl(url ?? profile_url ?? '');
  const handle = linked?.site === 'facebook' ? linked.handle : undefined;
  const page = `${ORIGIN}/profile.php?id=${id}`;
  return { site: 'facebook', id, name, handle, url: page, facts: [FRIEND] };
}
