/** The made-up user's card. Its numbers and addresses are from the ranges kept for examples. */
import type { Contact, Source } from '../../people/contact.ts';
import type { CardFile, Values } from '../../profile/card/card.ts';
import { contactsFrom, webIdSource } from '../../profile/card/their-card.ts';

type Say = (key: string) => string;

export function sampleValues(say: Say): Values {
  return {
    name: [{ name: 'Alex Sample' }],
    phone: [{ number: '+1 202 555 0142' }],
    email: [{ email: 'alex@example.org' }, { email: 'alex.sample@work.example' }],
    address: [{ street: '1 Sample Lane', postcode: '12345', city: 'Sampleton' }],
    position: [{ latitude: '38.83', longitude: '-77.11' }],
    birthday: [{ date: '1990-05-17' }],
    organization: [{ organization: 'Sample Works' }],
    interests: [{ topic: say('sample_cycling') }, { topic: say('sample_gardens') }],
  };
}

/** Ben has a pod too, and shares a little of his own card. */
export function sampleWebIds(say: Say, readAt: number): { source: Source; contacts: Contact[] } {
  const values = {
    name: [{ name: 'Ben Sample' }],
    phone: [{ number: '+1 202 555 0117' }],
    interests: [{ topic: say('sample_cycling') }],
  };
  const card = { values, files: [], knows: [], readAt, readAs: 'https://pod.example/alex#me' };
  return {
    source: webIdSource(readAt),
    contacts: contactsFrom(new Map([['https://pod.example/ben#me', card]]), []),
  };
}

export const SAMPLE_FILE = 'sample';

export function sampleFile(say: Say): { file: CardFile; content: Blob } {
  const content = new Blob([say('sample_file_content')], { type: 'text/plain' });
  const { type, size } = content;
  const [title, description] = [say('sample_file_title'), say('sample_file_description')];
  return { file: { id: SAMPLE_FILE, title, description, type, size, tags: [] }, content };
}
