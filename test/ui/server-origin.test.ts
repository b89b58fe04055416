import { expect, test } from 'vitest';
import { serverOrigin } from '../../src/ui/sites/server-origin.ts';

test.each([
  'social.example',
  ' Social.Example/ ',
  '@alice@social.example',
  'alice@social.example',
  'https://social.example/@alice',
  'social.example/@alice',
])('finds the server in %j', (typed) => {
  expect(serverOrigin(typed)).toBe('https://social.example');
});

test.each([
  '',
  'alice',
  '@alice',
  'two words.example',
  'http://social.example',
  '*.example.org',
  'https://social.example@other.example',
])('refuses %j', (typed) => {
  expect(serverOrigin(typed)).toBeUndefined();
});
