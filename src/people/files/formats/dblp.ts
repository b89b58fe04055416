import { ContactFileError } from '../error.ts';
import { childElements, textOf, type Element } from '../markup.ts';
import { Reading } from '../reading.ts';
import type { TextFile } from '../text-file.ts';
import { clean } from '../text.ts';

const COAUTHOR = 'dblp:coauthor';

/** A person's page as XML. Their co-authors are the other authors of what they wrote. */
export function readDblp(root: Element, file: TextFile): Reading | undefined {
  const owner = pidOf(root);
  if (root.name !== 'dblpperson' || !owner) return undefined;
  const people = childElements(root, 'person');
  if (people.some(({ attributes }) => attributes.publtype?.includes('disambiguation'))) {
    throw new ContactFileError('file_dblp_ambiguous');
  }

  const reading = new Reading(file, { format: 'dblp', lists: [COAUTHOR], owner });
  const records = childElements(root, 'r').flatMap((wrapper) => childElements(wrapper));
  const seen = new Set([owner]);
  records.forEach((record, index) => {
    const authors = childElements(record, 'author');
    // The owner may only have edited this volume.
    if (!authors.some((author) => pidOf(author) === owner)) return;
    for (const author of authors) {
      const id = pidOf(author);
      if (!id) reading.skipItem(index, 'file_skip_no_account');
      if (!id || seen.has(id)) continue;
      seen.add(id);
      // DBLP tells namesakes apart by a number after the name.
      const name = textOf(author).replace(/ \d{4}$/, '');
      reading.add({ site: 'dblp', id, name, url: `https://dblp.org/pid/${id}`, facts: [COAUTHOR] });
    }
  });
  return reading;
}

function pidOf({ attributes }: Element): string {
  return clean(attributes.pid);
}
