import { Network } from '../../sandbox/network.ts';

/**
 * Opens a site against a stand-in, with no browser. `probes` answers for the tab, by the probe's
 * name; the browser tests run the probes themselves.
 */
export function harness(site, server, probes, extra = {}) {
  const network = new Network();
  network.add(server);
  const notes = new Map();
  const env = {
    origin: site.origin ?? new URL(server.loginUrl).origin,
    page: async () => ({ run: async (probe, ...args) => probes[probe.name]?.(...args) ?? null }),
    fetch: network.fetch,
    sleep: async () => {},
    progress: () => {},
    recall: async (account) => notes.get(account),
    remember: async (account, note) => void notes.set(account, note),
    ...extra,
  };
  return { server, network, env, open: () => site.open(env) };
}

/** Writes options by target key, as the job runner does: it reads first. */
export async function set(session, options, localId = undefined) {
  const writes = [];
  for (const [key, option] of Object.entries(options)) {
    const [, setting, item] = /^(\w+)(?:\/(.*))?$/.exec(key);
    const target = { setting, item, localId };
    const before = (await session.read([target]))[key];
    writes.push({ target, before, after: typeof option === 'string' ? { option } : option });
  }
  await session.write(writes);
}

export function optionsOf(values) {
  return Object.fromEntries(Object.entries(values).map(([key, { option }]) => [key, option]));
}

/** Each contact's relations, by their first name. */
export function factsByName({ contacts }) {
  const relations = (facts) => facts.map((fact) => fact.replace(/^\w+:/, '')).toSorted();
  return Object.fromEntries(
    contacts.map(({ name, facts }) => [name.split(' ')[0], relations(facts)]),
  );
}

export function addFollowers(server, count) {
  for (let index = 0; index < count; index++) {
    server.ties.add('follow', server.members.add(`extra${index}`).key, 'alice');
  }
}
