import { describe, expect, test } from 'vitest';
import { mergeLocales } from '../../scripts/build/locales.ts';
import { parseExpr, THING_NAMES } from '../../src/policy/index.ts';
import { sites } from '../../src/sites/index.ts';
import { STAND_INS } from '../sandbox/stand-ins.ts';

const ID = /^[a-z0-9_]+$/;
const languages = mergeLocales('src');

/** The names and facts in an expression. */
function wordsIn(expr) {
  if (expr.kind === 'not') return wordsIn(expr.operand);
  return expr.operands?.flatMap(wordsIn) ?? [expr.name ?? expr.fact ?? expr.kind];
}

function expectIds(list) {
  const ids = list.map(({ id }) => id);
  expect(ids.filter((id) => !ID.test(id))).toEqual([]);
  expect([...new Set(ids)]).toEqual(ids);
}

test('every site has an id of its own, and a server in the sandbox', () => {
  expectIds(sites);
  expect(sites.map(({ id }) => id).toSorted()).toEqual(Object.keys(STAND_INS).toSorted());
});

describe.each(sites.map((site) => [site.id, site]))('%s', (_, site) => {
  const { settings, relations } = site;
  const options = settings.flatMap((setting) => setting.options);

  test('has an address, or can be recognised or signed in to, and asks only for https hosts', () => {
    expect(Boolean(site.origin)).toBe(!site.recognise && !site.signIn);
    const addresses = [site.origin, site.tokenPage, ...(site.hosts ?? [])].filter(Boolean);
    expect(addresses.filter((address) => !address.startsWith('https://'))).toEqual([]);
  });

  test('has well-formed ids, none of them twice or taken by the targets for people', () => {
    expectIds([...settings, { id: 'block' }, { id: 'follower' }]);
    for (const setting of settings) expectIds(setting.options);
  });

  test('guards only built-in things', () => {
    expect(settings.filter(({ guards }) => guards.length === 0)).toEqual([]);
    // A part of the profile brings facts of its own, such as `file:ID`.
    const guards = settings
      .flatMap((setting) => setting.guards)
      .map((guard) =>
        site.profileItems ? ['profile', ...guard.filter((fact) => !fact.includes(':'))] : guard,
      );
    expect(guards.filter((guard) => !guard.some((fact) => THING_NAMES.includes(fact)))).toEqual([]);
    const things = guards.flat().map((fact) => fact.replace(/^under:/, ''));
    expect(things.filter((thing) => !THING_NAMES.includes(thing))).toEqual([]);
  });

  test('describes audiences only by the relations that it declares', () => {
    const names = relations.flatMap(({ name, implies = [] }) => [name, ...implies]);
    const mutual = names.includes('follower') && names.includes('following') ? ['mutual'] : [];
    const known = [
      'everyone',
      'nobody',
      ...['signed_in', ...mutual, ...names].map((name) => `here:${name}`),
    ];
    const audiences = options.flatMap(({ admits, needs, list }) => [
      admits,
      needs?.otherwise,
      list?.among,
    ]);
    const words = audiences.filter(Boolean).flatMap((text) => wordsIn(parseExpr(text)));
    expect(words.filter((word) => !known.includes(word))).toEqual([]);
  });

  test('depends only on options that exist', () => {
    const exists = ({ setting, option }) =>
      settings.some(
        ({ id, options }) => id === setting && options.some((each) => each.id === option),
      );
    expect(options.filter(({ needs }) => needs && !exists(needs))).toEqual([]);
  });

  test('offers a choice for each setting that can be changed', () => {
    const changeable = settings.filter(
      ({ mode, optionsKnown }) => mode !== 'fixed' && optionsKnown !== false,
    );
    const lacking = changeable.filter(
      ({ options }) => options.length < 2 || options.every(({ offered }) => offered === false),
    );
    expect(lacking.map(({ id }) => id)).toEqual([]);
  });

  test('sends the user only to https pages', () => {
    expect(settings.filter(({ page }) => page && !/^(\/|https:\/\/)/.test(page))).toEqual([]);
  });

  test('never writes unasked where automation is restricted', () => {
    const modes = [...settings.map(({ mode }) => mode), ...Object.values(site.actions ?? {})];
    expect(modes).not.toContain(site.restricted ? 'automatic' : 'assisted');
  });

  test.each(['en', 'de'])('has every label in %s', (language) => {
    // Each entry lists the keys of which one must exist.
    const needed = relations.map(({ name }) => [`relation_${name}`]);
    if (site.restricted) needed.push([`${site.id}_notice`]);
    for (const { id, mode, options } of settings) {
      const key = `${site.id}_${id}`;
      needed.push(
        [key, ...(site.profileItems ? [`card_field_${id}`] : [])],
        ...options.map((option) => [
          `${key}_${option.id}`,
          `${site.id}_option_${option.id}`,
          `option_${option.id}`,
        ]),
      );
      if (mode !== 'fixed' && !site.profileItems) needed.push([`${key}_step`]);
      if (options.some(({ irreversible }) => irreversible)) needed.push([`${key}_undo`]);
    }
    const messages = languages.get(language);
    expect(needed.filter((keys) => !keys.some((key) => messages[key]))).toEqual([]);
  });
});
