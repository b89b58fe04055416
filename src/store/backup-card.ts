/** The card in a backup. A file's content goes along with its description, in base64. */
import * as v from 'valibot';
import type { Card } from '../profile/card/card.ts';
import { areEntries } from '../profile/card/check.ts';
import { FIELDS, MAX_ENTRIES } from '../profile/card/fields.ts';
import { MEDIA_TYPE } from '../profile/card/files.ts';
import { fromBase64, toBase64 } from './backup-file.ts';
import type { FileContent } from './records.ts';

const values = v.strictObject(
  Object.fromEntries(
    FIELDS.map((field) => [
      field.id,
      v.optional(
        v.pipe(
          v.array(v.record(v.string(), v.string())),
          v.maxLength(field.many ? MAX_ENTRIES : 1),
          v.check((entries) => areEntries(field, entries)),
        ),
      ),
    ]),
  ),
);

export const PROBLEM_SCHEMA = v.object({
  code: v.string(),
  params: v.optional(v.record(v.string(), v.union([v.string(), v.number()]))),
  at: v.number(),
});

const text = v.optional(v.string());

export const THEIR_CARD_SCHEMA = v.object({
  values,
  files: v.array(
    v.looseObject({
      address: v.string(),
      title: text,
      description: text,
      size: v.optional(v.number()),
    }),
  ),
  knows: v.array(v.string()),
  readAt: v.number(),
  readAs: text,
  problem: v.optional(PROBLEM_SCHEMA),
});

function sizeOf(base64: string): number | undefined {
  try {
    return atob(base64).length;
  } catch {
    return undefined;
  }
}

const file = v.pipe(
  v.object({
    id: v.pipe(v.string(), v.regex(/^[a-z\d-]+$/)),
    title: v.string(),
    description: v.optional(v.string()),
    type: v.pipe(v.string(), v.regex(MEDIA_TYPE)),
    size: v.number(),
    tags: v.array(v.string()),
    isPortrait: v.optional(v.literal(true)),
    content: v.string(),
  }),
  v.check(({ content, size }) => sizeOf(content) === size),
);

export const CARD_SCHEMA = v.object({
  values,
  files: v.pipe(
    v.array(file),
    v.check((files) => new Set(files.map(({ id }) => id)).size === files.length),
  ),
});

type PackedCard = v.InferOutput<typeof CARD_SCHEMA>;

export async function packCard(card: Card, contents: FileContent[]): Promise<PackedCard> {
  const files: PackedCard['files'] = [];
  for (const each of card.files) {
    const { content } = contents.find(({ id }) => id === each.id)!;
    files.push({ ...each, content: toBase64(new Uint8Array(await content.arrayBuffer())) });
  }
  return { values: card.values, files };
}

export function unpackCard(packed: PackedCard): { card: Card; contents: FileContent[] } {
  const files = packed.files.map((each) => {
    const { content: _, ...description } = each;
    return description;
  });
  return {
    card: { values: packed.values, files },
    contents: packed.files.map(({ id, type, content }) => ({
      id,
      content: new Blob([fromBase64(content)], { type }),
    })),
  };
}
