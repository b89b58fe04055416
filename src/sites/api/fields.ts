/** The kinds of field that several APIs have. A path names a field with dots: `source.privacy`. */
import type { Json } from '../../plan/site-state.ts';
import { SiteError } from '../site-error.ts';
import { isBody, type Body, type Field } from './forms.ts';

export function at(document: unknown, path: string): Json | undefined {
  let value = document as Json | undefined;
  for (const key of path.split('.')) value = isBody(value) ? value[key] : undefined;
  return value;
}

function nested(path: string, value: Json): Body {
  return path.split('.').reduceRight((inner, key) => ({ [key]: inner }), value) as Body;
}

export function unknownOption(option: string): SiteError {
  return new SiteError('refused', `The option ${option} cannot be written`);
}

/** One of several words, which are also the options' ids. Any other word has an unknown audience. */
export function choice(path: string, words: readonly string[], writeTo = path): Field {
  return {
    read(document) {
      const word = at(document, path);
      if (typeof word !== 'string') return undefined;
      return words.includes(word) ? { option: word } : { option: 'custom', raw: word };
    },
    change({ option, raw }) {
      const word = words.includes(option) ? option : raw;
      if (typeof word !== 'string') throw unknownOption(option);
      return nested(writeTo, word);
    },
  };
}

interface ToggleOptions {
  writeTo?: string;
  /** The site leaves the field out while it is off. */
  omittedWhenOff?: true;
}

/** `on` or `off`. A switch that was never touched is null, and off. */
export function toggle(
  path: string,
  { writeTo = path, omittedWhenOff }: ToggleOptions = {},
): Field {
  return {
    read(document) {
      const value = at(document, path);
      if (value === true) return { option: 'on' };
      const off = value === false || value === null || (value === undefined && omittedWhenOff);
      return off ? { option: 'off' } : undefined;
    },
    change({ option }) {
      if (option !== 'on' && option !== 'off') throw unknownOption(option);
      return nested(writeTo, option === 'on');
    },
  };
}

/** Profile text that anyone can read until it is emptied. The text is kept for an undo. */
export function profileText(key: string, empty: '' | null): Field {
  return {
    read(document) {
      const text = at(document, key);
      if (text === null || text === '') return { option: 'empty' };
      return typeof text === 'string' ? { option: 'shown', raw: text } : undefined;
    },
    change({ option, raw }) {
      if (option === 'empty') return { [key]: empty };
      if (typeof raw !== 'string') throw unknownOption(option);
      return { [key]: raw };
    },
  };
}

/** For what is fixed once it is sent, such as who can read a post. */
export function readOnly({ read }: Field): Field {
  return { read };
}
