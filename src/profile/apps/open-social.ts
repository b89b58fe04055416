/** The profile as the fields of an OpenSocial person. */
import type { Entry } from '../card/card.ts';
import type { FieldId } from '../card/fields.ts';
import type { Item } from './items.ts';

interface PersonField {
  from: FieldId;
  isPlural?: true;
  write(entry: Entry, now: Date): unknown;
}

function ageOn(now: Date, birthday: string): number {
  const [year = 0, month = 0, day = 0] = birthday.split('-').map(Number);
  const isBefore = (now.getMonth() + 1 - month || now.getDate() - day) < 0;
  return now.getFullYear() - year - Number(isBefore);
}

export const PERSON_FIELDS: Record<string, PersonField> = {
  displayName: { from: 'name', write: ({ name }) => name },
  name: { from: 'name', write: ({ name }) => ({ formatted: name }) },
  phoneNumbers: { from: 'phone', isPlural: true, write: ({ number }) => ({ value: number }) },
  emails: { from: 'email', isPlural: true, write: ({ email }) => ({ value: email }) },
  addresses: {
    from: 'address',
    isPlural: true,
    write: ({ street, postcode, city, region, country }) => ({
      streetAddress: street,
      postalCode: postcode,
      locality: city,
      region,
      country,
    }),
  },
  currentLocation: {
    from: 'position',
    write: ({ latitude, longitude }) => ({ latitude: +latitude!, longitude: +longitude! }),
  },
  birthday: { from: 'birthday', write: ({ date }) => date },
  age: { from: 'birthday', write: ({ date }, now) => ageOn(now, date!) },
  organizations: {
    from: 'organization',
    isPlural: true,
    write: ({ organization, role }) => ({ name: organization, title: role }),
  },
  interests: { from: 'interests', isPlural: true, write: ({ topic }) => topic },
  urls: { from: 'accounts', isPlural: true, write: ({ page }) => ({ value: page }) },
};

/** A field that Hedgerow does not have is dropped, as one that is refused is. */
export function knownFields(asked = ['displayName']): string[] {
  return Object.keys(PERSON_FIELDS).filter(
    (name) => asked.includes('@all') || asked.includes(name),
  );
}

export function itemsFor(name: string, items: Item[]): Item[] {
  return items.filter(({ topic }) => topic === `field:${PERSON_FIELDS[name]!.from}`);
}

export function personFrom(fields: string[], allowed: Item[], now: Date): object {
  return Object.fromEntries(
    fields.flatMap((name) => {
      const { isPlural, write } = PERSON_FIELDS[name]!;
      const values = itemsFor(name, allowed).map(({ entry }) => write(entry!.parts, now));
      return values.length > 0 ? [[name, isPlural ? values : values[0]]] : [];
    }),
  );
}
