import { describe, expect, test } from 'vitest';
import { buildDirectory } from '../../src/people/build-directory.ts';
import { contact, records, source } from './records.ts';

function unread(fact, sources, contacts = []) {
  return buildDirectory(records(contacts, { sources })).isUnread(fact);
}

const whole = source('bluesky', { 'bluesky:follower': 'whole', 'bluesky:following': 'whole' });

describe('a list', () => {
  test('is read only once a source holds all of it', () => {
    expect(unread('bluesky:follower', [whole])).toBe(false);
    expect(unread('bluesky:blocked', [whole])).toBe(true);
    expect(unread('linkedin:connection', [whole])).toBe(true);
  });

  test('is unread while any source holds it in part', () => {
    const second = source('second', { 'bluesky:follower': 'partial' });
    expect(unread('bluesky:follower', [whole, second])).toBe(true);
  });

  test('takes its own entry before a prefix, in any letter case', () => {
    const sources = [source('a', { 'bluesky:list:': 'whole', 'bluesky:list:Big': 'partial' })];
    expect(unread('bluesky:list:big', sources)).toBe(true);
    expect(unread('bluesky:list:no: such list', sources)).toBe(false);
    expect(unread('bluesky:listed', sources)).toBe(true);
  });
});

describe('any:RELATION', () => {
  test('ignores sites that do not have the relation', () => {
    const file = source('file', { 'linkedin:connection': 'whole' }, { kind: 'file' });
    expect(unread('any:follower', [whole, file])).toBe(false);
  });

  test('is unread when one site holds it in part', () => {
    const sources = [whole, source('x', { 'x:follower': 'partial' })];
    expect(unread('any:follower', sources)).toBe(true);
    expect(unread('any:mutual', sources)).toBe(true);
    expect(unread('any:following', sources)).toBe(false);
  });

  test('is unread when a site shows members and says nothing of the rest', () => {
    const seen = [contact('x:1', 'Bob', { facts: ['x:follower'] })];
    expect(unread('any:follower', [whole, source('x')], seen)).toBe(true);
  });
});

test('mutual needs both of its halves', () => {
  const half = source('mastodon', { 'mastodon:following': 'whole' });
  expect(unread('bluesky:mutual', [whole, half])).toBe(false);
  expect(unread('mastodon:mutual', [whole, half])).toBe(true);
  expect(unread('any:mutual', [whole])).toBe(false);
  expect(unread('any:mutual', [whole, half])).toBe(true);
});

test.each(['group:family', 'community:choir', 'employer:acme', 'interest:chess', 'location:oslo'])(
  '%s is never unread',
  (fact) => expect(unread(fact, [])).toBe(false),
);
