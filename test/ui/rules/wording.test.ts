import fc from 'fast-check';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { fromRoot } from '../../../scripts/build/files.ts';
import { mergeLocales } from '../../../scripts/build/locales.ts';
import { compile } from '../../../src/policy/index.ts';
import { Outline } from '../../../src/ui/rules/model/outline.ts';
import { policies, SEED } from './generated.ts';

const LOCALES = new Map(mergeLocales(fromRoot('src')));
const CATEGORIES = `
people close_friends = group:a
things details = email or phone or name or age or address or location
things talk = reply or quote
`;

/** The wording, with a stand-in for the browser's messages in one language. */
async function wordingIn(language) {
  const getMessage = (key) => LOCALES.get(language)[key]?.message ?? '';
  const getUILanguage = () => (language === 'en' ? 'en-GB' : language);
  vi.resetModules();
  vi.doMock('webextension-polyfill', () => ({ default: { i18n: { getMessage, getUILanguage } } }));
  return import('../../../src/ui/rules/wording/sentence.ts');
}

const SENTENCES = [
  [
    'allow picture to close_friends',
    'People in “Close friends” may see your pictures.',
    'Personen aus „Close friends“ dürfen deine Bilder sehen.',
  ],
  [
    'allow phone or message to nobody',
    'Nobody may see your phone number or send you messages.',
    'Niemand darf deine Telefonnummer sehen oder dir Nachrichten schicken.',
  ],
  [
    'allow name or age to me',
    'Only you may see your name and your age.',
    'Nur du darfst deinen Namen und dein Alter sehen.',
  ],
  [
    'allow reply and under:tag:eswc and on:bluesky to here:following',
    'People you follow may reply to you on posts tagged #eswc on Bluesky.',
    'Personen, denen du folgst, dürfen dir bei Beiträgen mit #eswc auf Bluesky antworten.',
  ],
  [
    'allow details to (bluesky:follower or group:Family) and trust >= 0.57 and not close_friends',
    'Your followers on Bluesky and people in your group “Family”, if they have at least 57% of your trust, except people in “Close friends”, may see everything in “Details”.',
    'Deine Follower (Bluesky) und Personen aus deiner Gruppe „Family“, sofern sie mindestens 57 % deines Vertrauens haben, ausgenommen Personen aus „Close friends“, dürfen alles aus „Details“ sehen.',
  ],
  [
    'deny everything to bluesky:list:"Ex {things}"',
    'People in your list “Ex {things}” on Bluesky may never see or do anything.',
    'Personen aus deiner Liste „Ex {things}“ (Bluesky) dürfen keinesfalls irgendetwas sehen oder tun.',
  ],
  [
    'deny ai_training to everyone',
    'Nobody may ever train AI on your data.',
    'Niemand darf jemals mit deinen Daten KI trainieren.',
  ],
  [
    'preview video and not tag:x to not close_friends',
    'Everyone, except people in “Close friends”, may see your videos (but not tagged #x), but only as a preview.',
    'Alle, ausgenommen Personen aus „Close friends“, dürfen deine Videos (aber nicht mit #x) sehen, aber nur als Vorschau.',
  ],
  [
    'allow talk to everyone until 2027-01-31 during 08:00-20:00',
    'Everyone may reply to you and quote you, through 31 Jan 2027, daily from 08:00 to 20:00.',
    'Alle dürfen dir antworten und dich zitieren, bis einschließlich 31.01.2027, täglich von 08:00 bis 20:00 Uhr.',
  ],
  [
    'default nobody',
    'Nobody may see or do anything that no other rule covers.',
    'Niemand darf etwas sehen oder tun, wofür keine andere Regel gilt.',
  ],
  [
    'people nobody = everyone\nallow age to nobody',
    'People in “Nobody” may see your age.',
    'Personen aus „Nobody“ dürfen dein Alter sehen.',
  ],
];

describe.each(['en', 'de'])('in %s', (language) => {
  let wording;
  beforeAll(async () => {
    wording = await wordingIn(language);
  });
  const sentences = (text) => {
    const outline = new Outline(compile(text).lines);
    return outline.entries.map(({ statement }) => wording.statementText(statement, outline));
  };

  test.each(SENTENCES)('%s reads as a sentence', (source, en, de) => {
    expect(sentences(CATEGORIES + source).at(-1)).toBe({ en, de }[language]);
  });

  test('rules that differ only in their brackets read differently', () => {
    const people = [
      'group:a or group:b and group:c',
      '(group:a or group:b) and group:c',
      'group:a and not (group:b and group:c)',
      'group:a and not group:b and group:c',
      'group:a and not group:b or group:c',
      'group:a and not (group:b or group:c)',
    ].map((expr) => `allow age to ${expr}`);
    const things = [
      'post or video and tag:a',
      '(post or video) and tag:a',
      'post or video or tag:a',
    ];
    const rules = [...people, ...things.map((expr) => `allow ${expr} to me`)];
    expect(new Set(sentences(rules.join('\n'))).size).toBe(rules.length);
  });

  test('any rule reads without a trace of the language', () => {
    fc.assert(
      fc.property(policies, (text) => {
        for (const sentence of sentences(text)) {
          expect(sentence).not.toMatch(/rules_|[{}_]|undefined|\w:[a-z]|,[,.)]| {2}/);
        }
      }),
      SEED,
    );
  });
});
