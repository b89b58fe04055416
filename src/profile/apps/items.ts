/** What an app can ask for, cut into the pieces that the user decides on. */
import type { Quad } from 'n3';
import type { Thing } from '../../policy/index.ts';
import type { Card, Entry } from '../card/card.ts';
import { FIELDS, tiesOf, type Field } from '../card/fields.ts';
import { fieldQuads, fileQuads } from '../card/rdf.ts';
import { expand } from '../card/terms.ts';
import { thingOf } from '../card/things.ts';
import { ME, valueText } from './names.ts';
import type { StoredStatement } from './records.ts';
import type { Row } from './review.ts';
import { tripleOf } from './user-rdf.ts';

/** One value, with all the statements that say it. */
export interface Item extends Pick<Row, 'key' | 'topic' | 'text' | 'statement'> {
  quads: Quad[];
  /** Those that are asked for, where that is not all. */
  wanted?: Quad[];
  /** For a part of the profile, or a statement of the same kind: what the category policy knows it as. */
  thing?: Thing;
  /** For an entry of a field: its parts, and the first of its ways to say them. */
  entry?: { parts: Entry; quads: Quad[] };
}

export function cardItems({ values, files }: Card): Item[] {
  return [
    ...FIELDS.flatMap((field) => fieldItems(field, values[field.id] ?? [])),
    ...files.map((file): Item => ({
      key: `field:files#${file.id} ${file.title}`,
      topic: 'field:files',
      text: [file.title, file.description].filter(Boolean).join(': '),
      quads: fileQuads(file, ME, `urn:hedgerow:file:${file.id}`),
      thing: thingOf(file),
    })),
  ];
}

function fieldItems(field: Field, entries: Entry[]): Item[] {
  return entries.map((parts, position) => {
    const text = field.parts.flatMap(({ id }) => parts[id] ?? []).join(', ');
    // Blank nodes are labelled by position, so the entry keeps its own behind empty ones.
    const quadsIn = (rdf: Field['rdf']): Quad[] => {
      const before = Array.from({ length: position }, () => ({}));
      const { length } = fieldQuads({ ...field, rdf }, before, ME);
      return fieldQuads({ ...field, rdf }, [...before, parts], ME).slice(length);
    };
    const quads = quadsIn(field.rdf);
    return {
      key: `field:${field.id} ${text}`,
      topic: `field:${field.id}`,
      text,
      quads,
      thing: thingOf(field),
      entry: { parts, quads: quads.slice(0, quadsIn(field.rdf.slice(0, 1)).length) },
    };
  });
}

export function allItems(held: { card: Card; statements: StoredStatement[] }): Item[] {
  return [...cardItems(held.card), ...held.statements.map((each) => statementItem(each.id, each))];
}

export function statementItem(key: string, statement: NonNullable<Item['statement']>): Item {
  const field = FIELDS.find((each) => tiesOf(each).map(expand).includes(statement.predicate));
  return {
    key,
    topic: `property:${statement.predicate}`,
    text: valueText(statement.object),
    statement,
    thing: field && statement.subject === ME ? thingOf(field) : undefined,
    quads: [tripleOf(statement)],
  };
}
