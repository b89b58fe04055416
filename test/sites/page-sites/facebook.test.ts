import { describe, expect, test } from 'vitest';
import { emptyState } from '../../../src/plan/site-state.ts';
import { identify } from '../../../src/sites/facebook/account.ts';
import { facebook } from '../../../src/sites/facebook/index.ts';
import { noteValues } from '../../../src/sync/record.ts';
import { contact } from '../../people/records.ts';
import { friendsPage } from '../../sandbox/facebook/friends.ts';
import { numberOf } from '../../sandbox/page-site/stand-in.ts';
import { planned } from './planning.ts';

describe('the list of friends', () => {
  const listIn = (body) =>
    facebook.watcher.read({ kind: 'response', body }, { id: numberOf('alice') }).list;

  test('holds neither the user nor people who are only mentioned, and is never whole', () => {
    const { contacts, position } = listIn(friendsPage('alice', ['bob', 'carol']));
    expect(contacts.map(({ id, handle }) => [id, handle])).toEqual([
      [numberOf('bob'), 'bobsample'],
      [numberOf('carol'), 'carolsample'],
    ]);
    expect(position).toBeUndefined();
  });

  test('takes nobody from an error, or from friends whose form has changed', () => {
    expect(listIn('{"errors":[{"message":"Rate limit exceeded"}]}').contacts).toEqual([]);
    const renamed = friendsPage('alice', ['bob']).replace('"name":"Bob', '"title":"Bob');
    expect(listIn(renamed).contacts).toEqual([]);
  });
});

test.each([
  [undefined, undefined, 'signed_out'],
  ['7', { ACCOUNT_ID: '0', USER_ID: '0' }, 'signed_out'],
  ['7', { ACCOUNT_ID: '7', USER_ID: '8' }, 'account_switched'],
  ['7', { ACCOUNT_ID: '8', USER_ID: '8' }, 'account_switched'],
])('cookie %s with the page of %j is %s', async (id, config, kind) => {
  await expect(identify({ run: async () => ({ id, config }) })).rejects.toMatchObject({ kind });
});

describe('the data download', () => {
  function read(...pairs) {
    const dict = pairs.map(([label, value]) => ({ label, value }));
    const text = JSON.stringify({ label_values: [{ label: 'Settings', dict }] });
    return facebook.exportFile.read(text, 'privacy_settings.json');
  }

  test('gives the audiences that it words as we know', () => {
    expect(facebook.exportFile.path.test('preferences/preferences/privacy_settings.json')).toBe(
      true,
    );
    expect(
      read(
        ['Who can see your future posts?', 'Your friends'],
        ['Who can see posts you\u00e2\u0080\u0099re tagged in on your profile?', 'Everyone'],
        ['Who can see your birthday?', 'Close Friends'],
        ['Who can see your birth year?', 'constructor'],
        ['Who can see your friends list?', 'Only me'],
        ['Who can see your friends list?', 'Public'],
        ['Is opted out from seeing ads off Meta', 'True'],
        ['Wer kann dir Freundschaftsanfragen senden?', 'Alle'],
      ),
    ).toEqual({
      future_posts: { option: 'friends' },
      tagged_posts: { option: 'public' },
      birthday: { option: 'unknown' },
      birth_year: { option: 'unknown' },
      friends_list: { option: 'unknown' },
      ads_outside: { option: 'off' },
    });
  });

  test('names a file that is broken', () => {
    expect(() => facebook.exportFile.read('{"label', 'privacy_settings.json')).toThrow(
      /privacy_settings\.json/,
    );
  });
});

describe('planning', () => {
  const friend = (id, name, ...facts) =>
    contact(`facebook:${id}`, name, { facts: ['facebook:friend', ...facts] });
  const contacts = [friend(1, 'Bob'), friend(2, 'Carol', 'group:family')];
  const futurePosts = (policy, value = 'public') =>
    planned(facebook, policy, { contacts, values: { future_posts: value } }).future_posts;

  test.each([
    ['here:mutual', 'assisted', { option: 'friends' }],
    ['here:follower', 'assisted', { option: 'friends' }],
    ['group:family', 'guided', { option: 'specific_friends', members: ['2'] }],
    ['here:friend and not group:family', 'guided', { option: 'friends_except', members: ['2'] }],
  ])('posts for %s', (who, mode, after) => {
    expect(futurePosts(`allow post or picture or video to ${who}`).change).toMatchObject({
      mode,
      after,
    });
  });

  test.each(['custom', 'friends_except'])('the audience of a bare %s is unknown', (option) => {
    expect(futurePosts('allow post to here:friend', option).status).toBe('unknown');
  });

  test('a list that the user confirmed outlasts a page that shows only its option', () => {
    const state = emptyState();
    const value = { option: 'specific_friends', members: ['2'] };
    noteValues(state, { future_posts: value }, 'user');
    noteValues(state, { future_posts: { option: 'specific_friends' } }, 'site');
    expect(state.readings.future_posts).toMatchObject({ value, by: 'user' });
    noteValues(state, { future_posts: { option: 'public' } }, 'site');
    expect(state.drift.future_posts).toEqual(value);
  });
});
