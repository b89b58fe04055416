import { setTimeout as sleep } from 'node:timers/promises';
import { runInNewContext } from 'node:vm';
import { targetKey } from '../../../src/plan/site-state.ts';
import { bluesky } from '../../../src/sites/bluesky/index.ts';
import { SiteError } from '../../../src/sites/site-error.ts';
import { Bluesky } from '../../sandbox/bluesky/index.ts';
import { Network } from '../../sandbox/network.ts';

export const rkeyOf = (uri) => uri.split('/').at(-1);

/** New accounts on the real server, and the adapter logged in to one, with no browser between. */
export async function openSession() {
  const network = new Network();
  const site = network.add(await Bluesky.create());
  const tab = { storage: () => site.storage, answers: [] };
  const notes = new Map();
  const env = {
    origin: bluesky.origin,
    page: async () => ({
      async run(probe, ...args) {
        const answer = runInNewContext(`(${probe})(...${JSON.stringify(args)})`, {
          location: { origin: bluesky.origin },
          localStorage: { getItem: tab.storage },
        });
        tab.answers.push(answer);
        return answer;
      },
    }),
    fetch: (url, init) =>
      network.fetch(url, init).catch(() => Promise.reject(new SiteError('unreachable'))),
    sleep,
    progress() {},
    recall: async (account) => notes.get(account),
    remember: async (account, value) => void notes.set(account, value),
  };
  const session = await bluesky.open(env);

  const read = async (target) => (await session.read([target]))[targetKey(target)];
  return {
    network,
    site,
    tab,
    env,
    session,
    read,
    /** The target of a sample post's gate. */
    gate: (post, setting = 'replies') => ({ setting, item: rkeyOf(site.posts[post]) }),
    listOf: (...names) => ({
      option: 'list',
      members: names.map((name) => site.people[name].did).toSorted(),
    }),
    /** Writes `[target, value]` pairs in one batch, as a job does. */
    async set(...pairs) {
      const values = await session.read(pairs.map(([target]) => target));
      await session.write(
        pairs.map(([target, after]) => ({ target, before: values[targetKey(target)], after })),
      );
    },
    writes: () => network.requests.filter(({ method }) => method === 'POST'),
    records: (collection) => site.client.records(site.user, collection),
  };
}
