import { expect, test } from 'vitest';
import { accountFromUrl } from '../../src/people/profile-url.ts';

test.each([
  ['https://bsky.app/profile/Sam.example.org', 'bluesky', { handle: 'sam.example.org' }],
  ['https://bsky.app/profile/did:plc:abc123', 'bluesky', { id: 'did:plc:abc123' }],
  [' github.com/Sam/ ', 'github', { handle: 'sam' }],
  ['http://mobile.twitter.com/@Sam?lang=de', 'x', { handle: 'sam' }],
  ['https://twitter.com/intent/user?user_id=12', 'x', { id: '12' }],
  ['https://old.reddit.com/u/Sam', 'reddit', { handle: 'sam' }],
  ['https://de.linkedin.com/in/Zo%C3%AB-1/en', 'linkedin', { handle: 'zoë-1' }],
  ['https://www.facebook.com/profile.php?id=100', 'facebook', { id: '100' }],
  ['https://m.facebook.com/sam.sample', 'facebook', { handle: 'sam.sample' }],
  ['https://www.instagram.com/_u/sam', 'instagram', { handle: 'sam' }],
  ['https://www.flickr.com/people/123%40N01/', 'flickr', { id: '123@N01' }],
  ['https://dblp.org/pid/x/SamSample.html', 'dblp', { id: 'x/SamSample' }],
  ['https://Social.example/@Sam', 'mastodon', { handle: 'sam@social.example' }],
])('%s is an account', (url, site, rest) => {
  expect(accountFromUrl(url)).toEqual({ site, ...rest });
});

test.each([
  'https://github.com.example.org/sam',
  'https://notgithub.com/sam',
  'https://github.com@example.org/sam',
  'https://gіthub.com/sam',
  'https://github.com:8443/sam',
  'https://example.org/github.com/sam',
  'https://github.com/sam/project',
  'https://github.com/settings',
  'https://x.com/sam/status/1',
  'https://www.facebook.com/sharer.php',
  'https://www.linkedin.com/company/sample',
  'https://www.linkedin.com/in/%E0',
  'https://medium.com/@sam',
  'https://social.example/@sam/1234',
  'https://social.example/@sam@other.example',
  'javascript://github.com/sam',
  'sam@github.com',
  '',
])('%s names nobody', (url) => {
  expect(accountFromUrl(url)).toBeUndefined();
});
