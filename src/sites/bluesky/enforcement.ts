import * as v from 'valibot';
import type { Target } from '../../plan/site-state.ts';
import { SiteError } from '../site-error.ts';
import type { SiteEnv } from '../site.ts';
import type { Look } from './read.ts';
import { COLLECTION, Fields, isSame } from './repo.ts';

const WAITS_MS = [0, 200, 500, 1000, 2000, 4000, 8000];

const ShownPosts = v.object({
  posts: v.array(v.object({ threadgate: v.optional(v.object({ record: Fields })) })),
});

/**
 * Waits until the AppView, which enforces reply gates, shows the last of these. It indexes them in
 * order, some time after the write has returned.
 */
export async function awaitEnforcement(env: SiteEnv, look: Look, targets: Target[]): Promise<void> {
  const last = targets.findLast(({ setting }) => setting === 'replies');
  if (!last?.item || ['everyone', 'unknown'].includes((await look.value(last)).option)) return;
  const gate = (await look.record(last)) ?? {};
  const uris = look.repo.uri(COLLECTION.post, last.item);
  for (const wait of WAITS_MS) {
    await env.sleep(wait);
    const { posts } = await look.repo.xrpc.get('app.bsky.feed.getPosts', { uris }, ShownPosts);
    // A post that the AppView does not show cannot be replied to.
    if (posts.every(({ threadgate }) => threadgate && isSame(threadgate.record, gate))) return;
  }
  throw new SiteError('unreachable', 'A reply gate is saved, but Bluesky does not enforce it yet.');
}
