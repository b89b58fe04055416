import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { THING_NAMES } from '../../../src/policy/vocabulary.ts';
import { siteById } from '../../../src/sites/index.ts';
import { planned } from './planning.ts';

const messages = (folder, language) =>
  JSON.parse(readFileSync(`src/sites/${folder}/locales/${language}.json`, 'utf8'));

describe.each(['linkedin', 'facebook', 'instagram'])('%s', (id) => {
  const site = siteById(id);

  test.each(['en', 'de'])('has every label in %s, and no other', (language) => {
    const [own, shared] = [messages(id, language), messages('.', language)];
    const [needed, possible] = [[`${id}_notice`], []];
    for (const { id: setting, mode, options } of site.settings) {
      const key = `${id}_${setting}`;
      needed.push(key, mode === 'fixed' ? `${key}_advice` : `${key}_step`);
      possible.push(`${key}_note`, `${key}_advice`);
      for (const option of options) {
        (`option_${option.id}` in shared ? possible : needed).push(`${key}_${option.id}`);
        if (option.irreversible) needed.push(`${key}_undo`);
      }
    }
    expect(Object.keys(own)).toEqual(expect.arrayContaining(needed));
    expect([...needed, ...possible]).toEqual(expect.arrayContaining(Object.keys(own)));
    for (const { name } of site.relations) expect(shared).toHaveProperty(`relation_${name}`);
  });

  test('speaks only the shared vocabulary and its own relations', () => {
    const relations = ['signed_in', 'mutual', ...site.relations.map(({ name }) => name)];
    const named = JSON.stringify(site.settings).matchAll(/here:(\w+)/g);
    expect(relations).toEqual(expect.arrayContaining([...named].map(([, name]) => name)));
    expect(THING_NAMES).toEqual(
      expect.arrayContaining(site.settings.flatMap(({ guards }) => guards.flat())),
    );
  });

  test('shows nothing as safe before it is read', () => {
    const plan = planned(site, 'default nobody');
    const statuses = site.settings.map((setting) => [
      setting.mode === 'fixed',
      plan[setting.id].status,
    ]);
    expect(new Set(statuses.map(String))).toEqual(new Set(['true,exposed', 'false,unknown']));
  });
});
