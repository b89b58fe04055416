import { accountKey } from '../../people/contact.ts';
import { eraseEverything } from '../../store/backup.ts';
import { toBatches } from '../../store/contact-log.ts';
import { replaceSource, saveDecisions } from '../../store/people.ts';
import { saveFile } from '../../store/profile.ts';
import { Store } from '../../store/store.ts';
import { t } from '../i18n.ts';
import { SAMPLE_DATABASE } from '../state.ts';
import { sampleFile, sampleValues, sampleWebIds } from './card.ts';
import { sampleStory } from './story.ts';

const TABLES = [
  'sources',
  'contacts',
  'notes',
  'decisions',
  'connections',
  'journal',
  'trend',
] as const;

/** Makes the sample database anew, so that its dates are recent and earlier play is gone. */
export async function fillSample(): Promise<void> {
  const story = sampleStory(t);
  const records = { ...story, contacts: toBatches(story.contacts) };
  const preferences = { onboarded: true, keepInStep: true, ignored: [] };
  const sample = await Store.open(SAMPLE_DATABASE);
  try {
    await eraseEverything(sample);
    await sample.write(['policy', 'preferences', ...TABLES], (transaction) =>
      Promise.all([
        transaction.objectStore('singletons').put({ key: 'policy', value: story.policy }),
        transaction.objectStore('singletons').put({ key: 'preferences', value: preferences }),
        ...TABLES.flatMap((table) =>
          records[table].map((row) => transaction.objectStore(table).put(row)),
        ),
      ]),
    );
    await sample.update('card', (card) => ({ ...card, values: sampleValues(t) }));
    const { file, content } = sampleFile(t);
    await saveFile(sample, file, content);
    const at = Date.now();
    const { source, contacts } = sampleWebIds(t, at);
    await replaceSource(sample, source, contacts);
    const [a, b] = [story.contacts[0]!, contacts[0]!].map(accountKey).sort();
    await saveDecisions(sample, [{ a: a!, b: b!, same: true, at }]);
  } finally {
    sample.close();
  }
}
