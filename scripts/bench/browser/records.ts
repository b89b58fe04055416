/** The sample user's rules and accounts, with many more contacts. */
import type { Contact, Source } from '../../../src/people/contact.ts';
import { sampleStory } from '../../../src/ui/sample/story.ts';
import { mergeLocales } from '../../build/locales.ts';
import { fromRoot } from '../../build/files.ts';
import { Dice } from '../dice.ts';

export const PEOPLE = 50_000;

const messages = mergeLocales(fromRoot('src')).get('en')!;
export const story = sampleStory((key) => messages[key]!.message);

export interface Read {
  source: Source;
  contacts: Contact[];
}

/** One account a person, dealt out evenly. One in ten links to a home page. */
export function generateReads(): Read[] {
  const dice = new Dice(1);
  const { sources, contacts: samples } = story;
  return sources.map((source) => {
    const site = source.origin;
    const known = samples.filter((contact) => contact.source === source.id);
    const more = Array.from({ length: PEOPLE / sources.length - known.length }, (_, n): Contact => {
      const { facts, handle = '', name } = dice.pick(known);
      const user = `${name.split(' ')[0]!.toLowerCase()}${n}${site[0]}`;
      const host = `server${n % 200}.example`;
      return {
        site,
        id: handle.includes('@')
          ? `https://${host}/users/${user}`
          : String(1e15 + dice.below(1e9) * 1e5 + n),
        name: `${name} ${n}`,
        handle: handle.includes('@') ? `${user}@${host}` : user,
        url: `https://${host}/@${user}`,
        facts: dice.chance(0.02) ? [...facts, `${site}:list:List ${dice.below(10)}`] : facts,
        ...(dice.chance(0.1) && { claims: [{ kind: 'link', url: `https://${user}.example` }] }),
      };
    });
    return { source, contacts: [...known, ...more] };
  });
}
