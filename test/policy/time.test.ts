import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { compile, printStatement, parseExpr } from '../../src/policy/index.ts';
import { clauses, moments, seeded } from './generators.ts';
import { accessTo, person } from './helpers.ts';
import { inTime } from './slow-model.ts';

afterEach(() => vi.unstubAllEnvs());

test.each([
  ['from 2027-03-02', '2027-03-01T23:59:59.999', 'none'],
  ['from 2027-03-02', '2027-03-02T00:00', 'full'],
  ['until 2027-03-02', '2027-03-02T23:59:59.999', 'full'],
  ['until 2027-03-02', '2027-03-03T00:00', 'none'],
  ['during 22:00-06:00', '2027-03-02T22:00', 'full'],
  ['during 22:00-06:00', '2027-03-02T05:59:59', 'full'],
  ['during 22:00-06:00', '2027-03-02T06:00', 'none'],
  ['during 22:00-24:00', '2027-03-02T23:59', 'full'],
])('%s at %s local time gives %s', (clause, time, access) => {
  for (const zone of ['Pacific/Auckland', 'America/St_Johns']) {
    vi.stubEnv('TZ', zone);
    const at = new Date(time);
    expect(accessTo(`allow post to everyone ${clause}`, ['post'], person(), { at })).toBe(access);
  }
});

test.each([
  ['priority 1', '2027-01-01T00:00Z', undefined],
  ['until 2026-12-31', '2027-01-01T00:00Z', undefined],
  ['during 00:00-24:00', '2027-01-01T00:00Z', undefined],
  ['from 2027-07-01', '2027-01-01T00:00Z', '2027-06-30T22:00Z'],
  ['until 9999-01-01', '2027-07-01T00:00Z', '9999-01-01T23:00Z'],
  ['from 2027-07-01 during 09:00-10:00', '2027-01-01T00:00Z', '2027-07-01T07:00Z'],
  // The clocks skip 02:30 in March, and pass it twice in October.
  ['during 02:30-05:00', '2027-03-27T23:30Z', '2027-03-28T01:00Z'],
  ['during 02:10-02:30', '2027-03-27T23:30Z', '2027-03-29T00:10Z'],
  ['during 02:30-05:00', '2027-10-31T00:45Z', '2027-10-31T01:00Z'],
  ['during 02:30-05:00', '2027-10-31T01:00Z', '2027-10-31T01:30Z'],
])('in Berlin, %s after %s next changes at %s', (clause, at, next) => {
  vi.stubEnv('TZ', 'Europe/Berlin');
  expect(compile(`deny post to me ${clause}`).nextChange(new Date(at))).toEqual(
    next && new Date(next),
  );
});

test('the next change is the first minute at which some rule is otherwise', () => {
  const rule = clauses.map((rest) => ({
    kind: 'allow',
    things: parseExpr('post'),
    people: parseExpr('me'),
    ...rest,
  }));
  fc.assert(
    fc.property(fc.tuple(rule, rule), moments, (rules, at) => {
      const minutes = Array.from(
        { length: 5 * 1440 },
        (_, n) => at.getTime() + 30_000 + n * 60_000,
      );
      const first = minutes.find((time) =>
        rules.some((one) => inTime(one, new Date(time)) !== inTime(one, at)),
      );
      expect(compile(rules.map(printStatement).join('\n')).nextChange(at)?.getTime()).toBe(first);
    }),
    seeded(60),
  );
});
