import type { Person } from './directory.ts';
import { fold } from './names.ts';

const texts = new WeakMap<Person, string>();

function textOf(person: Person): string {
  let text = texts.get(person);
  if (text === undefined) {
    const parts = person.contacts.flatMap(({ name, handle = '', emails = [], attributes = [] }) => [
      name,
      handle,
      ...emails,
      ...attributes.map((fact) => fact.slice(fact.indexOf(':') + 1)),
    ]);
    text = fold([person.name, ...parts].join('\n'));
    texts.set(person, text);
  }
  return text;
}

/** A test for people who have every word in a name, handle, e-mail address or attribute. */
export function searchFor(query: string): (person: Person) => boolean {
  const words = fold(query)
    .split(/\s+/)
    .map((word) => word.replace(/^@/, ''))
    .filter(Boolean);
  return (person) => words.every((word) => textOf(person).includes(word));
}
