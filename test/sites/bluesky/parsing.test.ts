import { expect, test } from 'vitest';
import { claimsIn } from '../../../src/sites/bluesky/contacts.ts';
import { toItem } from '../../../src/sites/bluesky/posts.ts';

test.each([
  ['Code: https://github.com/bobsample.', ['https://github.com/bobsample']],
  ['🐙github.com/bobsample | (x.com/bob_)', ['https://github.com/bobsample', 'https://x.com/bob_']],
  ['Also @bobsample@mastodon.social!', ['https://mastodon.social/@bobsample']],
  ['Write to bob@example.org, he/him, @carolsample.test', []],
])('finds the links in the bio %j', (bio, urls) => {
  expect(claimsIn(bio)).toEqual(urls.map((url) => ({ kind: 'link', url })));
});

test.each([
  [{ embed: { $type: 'app.bsky.embed.video' } }, ['post', 'video']],
  [{ embed: { $type: 'app.bsky.embed.gallery' } }, ['post', 'picture']],
  [
    {
      embed: { $type: 'app.bsky.embed.recordWithMedia', media: { $type: 'app.bsky.embed.images' } },
    },
    ['post', 'picture'],
  ],
  [{ embed: { $type: 'app.bsky.embed.external' }, tags: ['ESWC', 'eswc'] }, ['post', 'tag:eswc']],
  [{ text: 7, facets: 'odd', embed: null }, ['post']],
])('gives the post %j its facts', (record, facts) => {
  expect(toItem('did:plc:sample', 'key', record).facts).toEqual(facts);
});
