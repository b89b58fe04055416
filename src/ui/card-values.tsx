/** A field's entries as text, on the user's own card and on other people's. */
import type { Entry } from '../profile/card/card.ts';
import type { Field, Part } from '../profile/card/fields.ts';
import { formatDate } from './i18n.ts';

function partText({ kind }: Part, value: string): string {
  if (kind === 'date') return formatDate(new Date(`${value}T00:00`));
  return kind === 'url' ? value.replace(/^https:\/\/|\/$/g, '') : value;
}

export function CardValues({ field, entries }: { field: Field; entries: Entry[] }) {
  return (
    <ul class="plain-list">
      {entries.map((entry, position) => (
        <li key={position}>
          <bdi>
            {field.parts
              .filter(({ id }) => entry[id])
              .map((part) => partText(part, entry[part.id]!))
              .join(', ')}
          </bdi>
        </li>
      ))}
    </ul>
  );
}
