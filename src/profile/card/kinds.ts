/** The kinds of values: how each is typed, checked and written down. */
import { parseWebAddress } from '../../people/profile-url.ts';
import type { Curie } from './terms.ts';

export interface Kind {
  input: 'text' | 'tel' | 'email' | 'date' | 'url';
  /** The value as it is stored. Undefined when it is none: `card_invalid_KIND` then says why. */
  accept(text: string): string | undefined;
  /** Where RDF has an IRI for the value, and not a literal. */
  iri?(value: string): string;
  /** The start of such an IRI that is no part of the value. */
  scheme?: string;
  datatype?: Curie;
  /** Its form in a vCard, where that differs. */
  compact?(value: string): string;
}

export type KindName = 'text' | 'phone' | 'email' | 'date' | 'latitude' | 'longitude' | 'url';

const PHONE = /^\+?[\d ()./-]+$/;
const EMAIL = /^[^\s@<>(),;:"\\]+@[^\s@<>(),;:"\\.]+(?:\.[^\s@<>(),;:"\\.]+)+$/;

/** A URL may hold characters that would end or break an IRI in Turtle. */
export function asIri(url: string): string {
  return url.replace(/[\s<>"{}|^`\\]/g, encodeURIComponent);
}

function degrees(limit: number): Kind {
  return {
    input: 'text',
    accept(text) {
      const number = text.replace(',', '.').replace('−', '-').replace(/^\+/, '');
      return /^-?\d+(?:\.\d+)?$/.test(number) && Math.abs(+number) <= limit ? number : undefined;
    },
  };
}

export const KINDS: Record<KindName, Kind> = {
  text: { input: 'text', accept: (text) => text },
  phone: {
    input: 'tel',
    accept: (text) => (PHONE.test(text) && /(?:\d\D*){3}/.test(text) ? text : undefined),
    iri: (number) => `tel:${number.replace(/[ /]+/g, '-')}`,
    scheme: 'tel:',
  },
  email: {
    input: 'email',
    accept: (text) => (EMAIL.test(text) ? text : undefined),
    iri: (email) => `mailto:${email.split('@').map(encodeURIComponent).join('@')}`,
    scheme: 'mailto:',
  },
  date: {
    input: 'date',
    // A date that does not exist, such as 30 February, comes back as another.
    accept: (text) =>
      /^\d{4}-\d\d-\d\d$/.test(text) && new Date(text).toJSON()?.startsWith(text)
        ? text
        : undefined,
    datatype: 'xsd:date',
    compact: (date) => date.replaceAll('-', ''),
  },
  latitude: degrees(90),
  longitude: degrees(180),
  url: {
    input: 'url',
    accept(text) {
      const url = text.includes(' ') ? undefined : parseWebAddress(text);
      return url && asIri(url.href);
    },
    iri: (url) => url,
  },
};
