/**
 * Bridgy Fed mirrors accounts between Bluesky and the fediverse. The forms here are those of
 * `translate_user_id` and `translate_handle` in its `ids.py`.
 */
import type { Account } from '../account.ts';
import type { AccountRef } from '../contact.ts';

const MIRROR_OF_BLUESKY = /^https:\/\/bsky\.brid\.gy\/ap\/(did:[a-z]+:[\w.:%-]+)$/;
const MIRROR_SUFFIX = '.ap.brid.gy';

/** The original of a fediverse account that mirrors one on Bluesky. It is named by its id. */
export function blueskyOriginal({ id }: Account): AccountRef | undefined {
  const did = MIRROR_OF_BLUESKY.exec(id)?.[1];
  return did ? { site: 'bluesky', id: did } : undefined;
}

/** The Bluesky handle that the mirror of a fediverse account would have. */
export function mirrorOnBluesky({
  handle,
}: Account): { mirror: AccountRef; isUnique: boolean } | undefined {
  if (!handle?.includes('@')) return undefined;
  const flattened = handle.replace('@', '.').replace(/[_~:]/g, '-');
  return {
    mirror: { site: 'bluesky', handle: flattened + MIRROR_SUFFIX },
    // The bridge gives `a_b@host` and `a-b@host` one handle, and `a.b@c.org` and `a@b.c.org` too.
    isUnique: /^[a-z\d]+@[a-z\d-]+\.[a-z]+$/.test(handle),
  };
}
