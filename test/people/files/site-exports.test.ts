import { describe, expect, test } from 'vitest';
import {
  asMetaWrites,
  codes,
  DBLP,
  FACEBOOK,
  FACEBOOK_PAGE,
  FLICKR,
  FLICKR_REPLY,
  INSTAGRAM,
  INSTAGRAM_PAGE,
  instagramItems,
  MASTODON_FOLLOWING,
  MASTODON_LISTS,
  metaPage,
  read,
  ties,
  X_FOLLOWERS,
  xScript,
} from './samples.ts';

const readJson = (json, name, options?) => read(JSON.stringify(json), name, options);
const refusal = (reading, code) => expect(reading).rejects.toMatchObject({ code });

describe('Facebook', () => {
  test('repairs names and keeps namesakes apart', async () => {
    expect(ties(await read(FACEBOOK, 'renamed.txt'))).toEqual({
      'entry:zoë müller|1700000000': ['facebook:friend'],
      'entry:sam sample|1600000000': ['facebook:friend'],
      'entry:sam sample|1500000000': ['facebook:friend'],
    });
  });

  test('repairs a name that an editor has changed in part', async () => {
    const name = `${asMetaWrites('Zoë').normalize('NFD')}\u00A0李`;
    expect((await readJson({ friends: [{ name }] }, 'f.json')).contacts[0].name).toBe('Zoë 李');
  });

  test('leaves sound names alone and skips deleted accounts', async () => {
    const friends = [{ name: 'Zoë' }, { name: '李' }, { name: 'Facebook user' }, 7];
    const { contacts, skipped } = await readJson({ friends }, 'friends.json');
    expect(contacts.map(({ name }) => name)).toEqual(['Zoë', '李']);
    expect(codes(skipped)).toEqual(['file_skip_deleted', 'file_skip_shape']);
  });

  test('is whole only on the user’s word that it covers all time', async () => {
    expect((await read(FACEBOOK, 'f.json')).coverage).toEqual({ 'facebook:friend': 'partial' });
    const confirmed = await read(FACEBOOK, 'f.json', { allTime: true });
    expect(confirmed.coverage).toEqual({ 'facebook:friend': 'whole' });
  });

  test.each(['deleted_friends_v2', 'received_requests_v2', 'following_v3'])(
    '%s are no friends',
    (key) =>
      refusal(readJson({ [key]: [{ name: 'Sam' }] }, 'your_friends.json'), 'file_not_friends'),
  );

  test('reads the page of friends, and no look-alike', async () => {
    const { contacts } = await read(FACEBOOK_PAGE, 'your_friends (1).html');
    expect(contacts.map(({ name }) => name)).toEqual(['Zoë Müller', 'Sam Sample']);
    await refusal(read(FACEBOOK_PAGE, 'people_you_may_know.html'), 'file_web_page');
    await refusal(read(FACEBOOK_PAGE, 'removed_friends.html'), 'file_web_page');
  });
});

describe('Instagram', () => {
  test.each([
    ['followers_1.json', INSTAGRAM],
    ['followers_1.html', INSTAGRAM_PAGE],
    ['followers.html', INSTAGRAM_PAGE.replaceAll('_a6-g', 'other')],
  ])('reads %s', async (name, content) => {
    expect(ties(await read(content, name))).toEqual({
      'handle:zoe.sample': ['instagram:follower'],
      'handle:sam_sample': ['instagram:follower'],
    });
  });

  test('finds the name in the value, the title or the link', async () => {
    const relationships_following = [
      ...instagramItems('a'),
      { title: 'B', string_list_data: [{}] },
      { string_list_data: [{ href: 'https://www.instagram.com/_u/c' }] },
    ];
    const { contacts } = await readJson({ relationships_following }, 'any.json');
    expect(contacts.map(({ handle }) => handle)).toEqual(['a', 'b', 'c']);
    expect(contacts[0].facts).toEqual(['instagram:following']);
  });

  test('reads labelled entries, where the user name beats a link to somebody else', async () => {
    const label_values = [
      { label: 'URL', value: 'https://www.instagram.com/other' },
      { label: 'Name', value: asMetaWrites('Zoë') },
      { label: 'Benutzername', value: 'zoe' },
    ];
    expect((await readJson({ label_values }, 'close_friends.json')).contacts).toMatchObject([
      { id: 'handle:zoe', name: 'Zoë', facts: ['instagram:close_friend'] },
    ]);
    const page = metaPage('<table><tr><td>Username</td><td>zoe</td></tr></table>');
    expect(ties(await read(page, 'blocked_profiles.html'))).toEqual({
      'handle:zoe': ['instagram:blocked'],
    });
  });

  test('does not guess which list it is', async () => {
    await refusal(read(INSTAGRAM, 'export.json'), 'file_which_list');
    const unfollowed = { relationships_unfollowed_users: instagramItems('a') };
    await refusal(readJson(unfollowed, 'following.json'), 'file_other_list');
    await refusal(
      read(INSTAGRAM.replaceAll('instagram.com', 'threads.net'), 'followers.json'),
      'file_all_skipped',
    );
  });
});

describe('X', () => {
  test('keeps every digit of an id', async () => {
    const expected = { 12: ['x:follower'], '1234567890123456789': ['x:follower'] };
    expect(ties(await read(X_FOLLOWERS, 'follower.js'))).toEqual(expected);
    expect(ties(await read(X_FOLLOWERS.replace(/.*= /, ''), 'a.json'))).toEqual(expected);
    expect(ties(await read(X_FOLLOWERS.replace(/"(\d+)"/g, '$1'), 'a.js'))).toEqual(expected);
  });

  test('goes by the content, not the name', async () => {
    const blocks = await read(xScript('block', 'blocking', ['1']), 'following.js');
    expect(ties(blocks)).toEqual({ 1: ['x:blocked'] });
  });

  test('refuses other lists, and anything but JSON', async () => {
    await refusal(read('window.YTD.like.part0 = []', 'like.js'), 'file_other_list');
    await refusal(read(`${X_FOLLOWERS}; run()`, 'follower.js'), 'file_syntax');
    await refusal(read('window.YTD.block.part0 = [ ]', 'block.js'), 'file_no_contacts');
  });
});

describe('Mastodon', () => {
  test('tells follows from mutes by their columns', async () => {
    expect(ties(await read(MASTODON_FOLLOWING, 'a.csv'))).toEqual({
      'handle:zoe@social.example': ['mastodon:following'],
      'handle:sam@other.example': ['mastodon:following'],
    });
    const muted = await read('Account address,Hide notifications\n@a@b.example,true\n', 'a.csv');
    expect(ties(muted)).toEqual({ 'handle:a@b.example': ['mastodon:muted'] });
  });

  test('reads lists, and knows that there are no others', async () => {
    const result = await read(MASTODON_LISTS, 'lists.csv');
    expect(ties(result)).toEqual({
      'handle:zoe@social.example': ['mastodon:list:Café', 'mastodon:list:Chess, Tuesdays'],
      'handle:sam@other.example': ['mastodon:list:Café'],
    });
    expect(result.coverage['mastodon:list:']).toBe('whole');
  });

  test('reads lists with their columns swapped', async () => {
    const result = await read('a@b.example,Choir\n', 'lists.csv');
    expect(ties(result)).toEqual({ 'handle:a@b.example': ['mastodon:list:Choir'] });
  });

  test('a list that is called like a heading is still a list', async () => {
    const result = await read('Email,a@b.example\nEmail,c@b.example\n', 'lists.csv');
    expect(result.contacts.map(({ facts }) => facts)).toEqual([
      ['mastodon:list:Email'],
      ['mastodon:list:Email'],
    ]);
  });

  test('bare addresses mean what the file’s name says, or nothing', async () => {
    const blocked = await read('a@b.example\n', 'blocked_accounts (2).csv');
    expect(ties(blocked)).toEqual({ 'handle:a@b.example': ['mastodon:blocked'] });
    await refusal(read('a@b.example\n', 'export.csv'), 'file_which_list');
    await refusal(read('b.example\n', 'blocked_domains.csv'), 'file_domains');
  });
});

describe('Flickr', () => {
  test('reads the export', async () => {
    const result = await read(FLICKR, 'contacts_part001.json');
    expect(ties(result)).toEqual({
      '123@N01': ['flickr:contact'],
      'handle:samsample': ['flickr:contact'],
    });
    expect(result.coverage).toEqual({ 'flickr:contact': 'partial' });
    await refusal(readJson({ contacts: [] }, 'a.json'), 'file_no_contacts');
    await refusal(readJson({ contacts: { a: 1 } }, 'a.json'), 'file_unknown_content');
  });

  test('reads friends and family from a saved reply', async () => {
    const result = await read(FLICKR_REPLY, 'reply.xml');
    expect(ties(result)).toEqual({
      '123@N01': ['flickr:contact', 'flickr:friend'],
      '456@N02': ['flickr:contact', 'flickr:friend', 'flickr:family'],
    });
    expect(Object.values(result.coverage)).toEqual(['whole', 'whole', 'whole']);
  });

  test('a reply that may be filtered or paged is partial', async () => {
    const paged = await read(FLICKR_REPLY.replace('total="2"', 'total="3"'), 'reply.xml');
    expect(paged.coverage['flickr:family']).toBe('partial');
    const contact = [{ nsid: '1@N01', username: 'a', friend: 1, family: 0 }];
    const filtered = await readJson(
      { contacts: { page: 1, pages: 1, total: 1, contact } },
      'a.json',
    );
    expect(filtered.coverage).toEqual({ 'flickr:contact': 'partial', 'flickr:friend': 'partial' });
  });
});

describe('DBLP', () => {
  test('co-authors are the other authors of what the owner wrote', async () => {
    const { contacts, coverage } = await read(DBLP, '1.xml');
    expect(contacts.map(({ id, name }) => [id, name])).toEqual([
      ['m/ZoeMuller', 'Zoë Müller'],
      ['02/2-1', 'Sam Sample'],
      ['02/2-2', 'Sam Sample'],
    ]);
    expect(coverage).toEqual({ 'dblp:coauthor': 'whole' });
  });

  test('reads accented letters by their names', async () => {
    const { contacts } = await read(DBLP.replace('&#235; Mü', '&euml; &amp;lt; M&uuml;'), '1.xml');
    expect(contacts[0].name).toBe('Zoë &lt; Müller');
  });

  test('refuses a page of several people, a bot check and a lone author', async () => {
    await refusal(
      read(DBLP.replace('<person ', '<person publtype="disambiguation" '), '1.xml'),
      'file_dblp_ambiguous',
    );
    await refusal(
      read('<!doctype html><html><title>Checking</title></html>', '1.xml'),
      'file_web_page',
    );
    await refusal(read('<dblpperson pid="1/1"></dblpperson>', '1.xml'), 'file_no_contacts');
  });
});
