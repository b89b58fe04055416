import * as v from 'valibot';
import type { SiteEnv, StrangerView } from '../site.ts';
import { Xrpc } from './xrpc.ts';

const Entries = v.array(v.unknown());

/** Asks the public AppView with no login. Where there is nothing to show, nothing is claimed. */
export async function lookAsStranger(env: SiteEnv, actor: string): Promise<StrangerView[]> {
  const xrpc = new Xrpc(env, { server: 'https://public.api.bsky.app' });
  const first = { actor, limit: '1' };
  await xrpc.get('app.bsky.actor.getProfile', { actor }, v.object({ did: v.literal(actor) }));
  const { feed } = await xrpc.get(
    'app.bsky.feed.getAuthorFeed',
    first,
    v.object({ feed: Entries }),
  );
  const { follows } = await xrpc.get(
    'app.bsky.graph.getFollows',
    first,
    v.object({ follows: Entries }),
  );
  const shown = [
    'profile',
    ...(feed.length > 0 ? ['post'] : []),
    ...(follows.length > 0 ? ['contacts'] : []),
  ];
  return shown.map((thing) => ({ thing, visible: true }));
}
