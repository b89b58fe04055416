import { describe, expect, test } from 'vitest';
import { readContactFile } from '../../../src/people/files/index.ts';
import { instagram } from '../../../src/sites/instagram/index.ts';
import { contact, source } from '../../people/records.ts';
import { friendshipsPage } from '../../sandbox/instagram/friendships.ts';
import { planned } from './planning.ts';

const entry = (value) => ({ title: '', string_list_data: [{ href: '', value, timestamp: 1 }] });

describe('the list of followers', () => {
  function listIn(fields, { owner = 7, capped = false, edit = (text) => text } = {}) {
    const answer = friendshipsPage(
      ['bob', 'carol', 'dave', 'frank'],
      new URLSearchParams(fields),
      capped,
    );
    const path = `/api/v1/friendships/${owner}/followers/`;
    const capture = { kind: 'response', path, fields, body: edit(JSON.stringify(answer)) };
    return instagram.watcher.read(capture, { id: '7' })?.list;
  }

  test('gives the same accounts as the data download', async () => {
    const file = new Blob([JSON.stringify([entry('BobSample')])]);
    const [{ id, facts, url }] = (await readContactFile(file, 'followers_1.json')).contacts;
    expect(listIn({ count: '1' }).contacts).toMatchObject([{ id, facts, url, name: 'Bob Sample' }]);
  });

  test('is a chain from the first page to the last', () => {
    expect(listIn({ count: '3' }).position).toEqual({ at: '', next: '3' });
    expect(listIn({ count: '3', max_id: '3' }).position).toEqual({ at: '3', next: null });
  });

  test.each([
    ['a search', { count: '12', query: 'bob' }, {}],
    ['a capped list', { count: '12' }, { capped: true }],
    ['a renamed cursor', { count: '3' }, { edit: (text) => text.replace('next_max_id', 'next') }],
    ['an odd entry', { count: '12' }, { edit: (text) => text.replace('"username"', '"user"') }],
  ])('is not proven whole by %s', (_, fields, options) => {
    const { contacts, position } = listIn(fields, options);
    expect(contacts.length).toBeGreaterThan(0);
    expect(position).toBeUndefined();
  });

  test('is dropped when it is somebody else’s', () => {
    expect(listIn({ count: '12' }, { owner: 77 })).toBeUndefined();
  });
});

describe('the data download', () => {
  const { path, read } = instagram.exportFile;

  test('says whether the account is private, and not whether Threads is', () => {
    const json = { profile_user: [{ string_map_data: { 'Private Account': { value: 'True' } } }] };
    expect(read(JSON.stringify(json), 'personal_information.json')).toEqual({
      private: { option: 'on' },
    });
    expect(path.test('personal_information/personal_information/personal_information.json')).toBe(
      true,
    );
    expect(path.test('your_instagram_activity/threads/personal_information.json')).toBe(false);
  });

  test.each([
    [
      'close_friends.json',
      [entry('bob')],
      { close_friends: { option: 'list', members: ['handle:bob'] } },
    ],
    ['close_friends.json', [entry('bob'), entry('')], { close_friends: { option: 'list' } }],
    [
      'hide_story_from.json',
      [entry('bob')],
      { stories: { option: 'hidden', members: ['handle:bob'] } },
    ],
    ['hide_story_from.json', [], { stories: { option: 'unhidden' } }],
    ['followers_1.json', [entry('bob')], {}],
  ])('reads %s, case %#', (name, json, values) => {
    expect(read(JSON.stringify(json), name)).toEqual(values);
  });
});

describe('planning', () => {
  const follower = (name, ...facts) =>
    contact(`instagram:handle:${name}`, name, { facts: ['instagram:follower', ...facts] });
  const plan = (policy, values) =>
    planned(instagram, policy, {
      contacts: [follower('bob'), follower('carol', 'group:family')],
      sources: [
        source('instagram', { 'instagram:follower': 'whole', 'instagram:following': 'whole' }),
      ],
      values,
    });
  const closeFriends = { option: 'list', members: ['handle:bob'] };

  test('stories for a group need a private account, and name whom to add, remove and hide', () => {
    const values = { private: 'off', stories: 'unhidden', close_friends: closeFriends };
    const { private: lock, stories, close_friends } = plan('allow story to group:family', values);
    expect(lock.change).toMatchObject({ mode: 'assisted', after: { option: 'on' } });
    expect(stories.change).toMatchObject({
      members: { add: ['handle:bob'] },
      requires: ['private'],
    });
    expect(close_friends.change.members).toEqual({ add: ['handle:carol'], remove: ['handle:bob'] });
  });

  test('stories for all followers do not make them all close friends', () => {
    const { close_friends } = plan('allow story to here:follower', { private: 'on' });
    expect(close_friends.change.after).toEqual({ option: 'followers' });
  });

  test('making the account public is left to the user', () => {
    const known = Object.fromEntries(
      instagram.settings.map(({ id, options }) => [id, options[0].id]),
    );
    const { private: lock } = plan('default everyone', { ...known, private: 'on' });
    expect(lock.change).toMatchObject({ after: { option: 'off' }, mode: 'guided', ticked: false });
  });

  test('a follower whom the policy refuses is offered for removal', () => {
    const { changes } = plan('default group:family', { private: 'on' });
    const removals = changes.filter(({ action }) => action?.kind === 'remove_follower');
    expect(removals).toMatchObject([{ target: { item: 'handle:bob' }, mode: 'guided' }]);
  });
});
