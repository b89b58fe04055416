import { describe, expect, test } from 'vitest';
import { akkoma } from '../../src/sites/akkoma/index.ts';
import { gotosocial } from '../../src/sites/gotosocial/index.ts';
import { Akkoma } from '../sandbox/akkoma/index.ts';
import { GoToSocial } from '../sandbox/gotosocial/index.ts';
import { harness, set } from './api/harness.ts';

describe('GoToSocial', () => {
  function start(origin = 'https://gotosocial.example') {
    const server = new GoToSocial();
    return harness(gotosocial, server, { panelLogin: () => ({ token: server.pageToken, origin }) });
  }

  test('a panel that is logged in to another server gives no login here', async () => {
    const { network, open } = start('https://other.example');
    await expect(open()).rejects.toMatchObject({ kind: 'signed_out' });
    expect(network.requests).toEqual([]);
  });

  test('contacts go by their handle, as it shows no actor address', async () => {
    const { contacts } = await (await start().open()).readContacts();
    expect(contacts.map(({ id }) => id)).toContain('handle:bobsample@mastodon.social');
  });

  test('one policy changes, all others stay, and a mix of the user’s own comes back', async () => {
    const { server, open } = start();
    const { policies } = server.settings;
    policies.public.can_reply = { always: ['author', 'mentioned'], with_approval: ['public'] };
    policies.unlisted.can_reblog.always = ['author', 'following'];
    const original = structuredClone(policies);
    const session = await open();
    const { public_replies: before } = await session.read([{ setting: 'public_replies' }]);
    expect(before).toMatchObject({ option: 'custom', admits: 'here:signed_in' });
    await set(session, { public_replies: 'followers' });
    expect(server.stored('public_replies').always).toEqual(['author', 'followers', 'mentioned']);
    await set(session, { public_replies: before });
    expect(server.settings.policies).toEqual(original);
  });

  test('no policy is written while one of them has a form we do not know', async () => {
    const { server, open } = start();
    server.mode = 'changed';
    await expect(set(await open(), { public_replies: 'nobody' })).rejects.toMatchObject({
      kind: 'changed',
    });
    expect(server.stored('public_boosts').always).toEqual(['public']);
  });
});

describe('Akkoma', () => {
  function start() {
    const server = new Akkoma();
    return harness(akkoma, server, { clientToken: () => server.pageToken });
  }

  test('the lock also closes the way in for people you follow', async () => {
    const { server, open } = start();
    await set(await open(), { locked: 'on' });
    server.follow('erin');
    expect(server.ties.has('request', 'erin', 'alice')).toBe(true);
  });

  test('a contact names the account that they moved from', async () => {
    const { server, open } = start();
    server.members.get('erin').alsoKnownAs = ['dave'];
    const { contacts } = await (await open()).readContacts();
    expect(
      contacts.find(({ id }) => id === 'https://akkoma.example/users/erinsample').claims,
    ).toEqual([
      {
        kind: 'moved_from',
        account: { site: 'akkoma', id: 'https://mastodon.social/users/davesample' },
      },
    ]);
  });
});
