import * as v from 'valibot';
import { unlessUnavailable } from '../http.ts';
import { SiteError } from '../site-error.ts';
import type { Session, SiteEnv } from '../site.ts';
import { Budget } from './budget.ts';
import { contactsStamp, readContacts } from './contacts.ts';
import { awaitEnforcement } from './enforcement.ts';
import { readLogin } from './login.ts';
import { Look, readSettings } from './read.ts';
import { COLLECTION, Repo } from './repo.ts';
import { lookAsStranger } from './stranger.ts';
import { tidy, write } from './write.ts';
import { Xrpc } from './xrpc.ts';

export async function openSession(env: SiteEnv): Promise<Session> {
  const login = await readLogin(env);
  const xrpc = new Xrpc(env, login);
  const { did, handle } = await xrpc.get(
    'com.atproto.server.getSession',
    {},
    v.object({ did: v.string(), handle: v.string() }),
  );
  if (did !== login.did) throw new SiteError('account_switched');
  const repo = new Repo(xrpc, did, new Budget(env, did));
  const name = (await unlessUnavailable(repo.single(COLLECTION.profile)))?.displayName;

  return {
    account: { id: did, handle, name: (typeof name === 'string' && name) || handle },
    async currentAccount() {
      const current = await readLogin(env);
      // The page may have renewed its token during a long run.
      if (current.did === did) Object.assign(login, current);
      return current.did;
    },
    contactsStamp: () => contactsStamp(repo),
    readContacts: () => readContacts(env, repo),
    readSettings: () => readSettings(repo),
    async read(targets) {
      const look = await Look.take(repo);
      await awaitEnforcement(env, look, targets);
      return look.values(targets);
    },
    write: (writes) => write(repo, writes),
    tidy: () => tidy(repo),
    lookAsStranger: () => lookAsStranger(env, did),
  };
}
