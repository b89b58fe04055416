/** The records of a backup, checked as strictly as anything else that comes from a file. */
import * as v from 'valibot';
import { sites } from '../sites/index.ts';
import { APP_SCHEMAS } from './apps-schema.ts';
import { CARD_SCHEMA, PROBLEM_SCHEMA, THEIR_CARD_SCHEMA } from './backup-card.ts';

const { string, number, boolean, optional, array, picklist, looseObject: object } = v;
const strings = array(string());
const byKey = <Schema extends v.GenericSchema>(schema: Schema) => v.record(string(), schema);

const value = object({
  option: string(),
  members: optional(strings),
  admits: optional(string()),
  edition: optional(string()),
});

const state = object({
  readings: byKey(object({ value, at: number(), by: picklist(['site', 'export', 'user']) })),
  items: array(
    object({
      id: string(),
      facts: strings,
      label: string(),
      url: optional(string()),
      settings: optional(strings),
      editions: optional(byKey(string())),
      gone: optional(picklist(['deleted', 'stray'])),
    }),
  ),
  allItems: boolean(),
  drift: byKey(value),
  exceptions: byKey(value),
  standing: byKey(object({ basis: string(), options: strings, original: optional(value) })),
  useLists: optional(boolean()),
  named: strings,
});

/** A login must never be sent anywhere but to its own site. */
function isSiteAt({ site, origin }: { site: string; origin: string }): boolean {
  const known = sites.find(({ id }) => id === site);
  if (!known || !URL.canParse(origin) || !origin.startsWith('https://')) return false;
  return origin === (known.origin ?? new URL(origin).origin);
}

const connection = v.pipe(
  object({
    id: string(),
    site: string(),
    origin: string(),
    account: object({ id: string(), handle: string(), name: string() }),
    addedAt: number(),
    isNew: boolean(),
    isUnvouched: optional(v.literal(true)),
    assisted: boolean(),
    state,
    unwritable: strings,
    absent: strings,
    readAt: optional(number()),
    problem: optional(object({ kind: string(), detail: string(), at: number() })),
  }),
  v.check((record) => isSiteAt(record)),
);

const claim = object({
  kind: string(),
  account: optional(object({ site: string(), id: optional(string()), handle: optional(string()) })),
  url: optional(string()),
});

export const TABLE_SCHEMAS = {
  sources: object({
    id: string(),
    kind: picklist(['site', 'file', 'web']),
    origin: string(),
    label: string(),
    readAt: number(),
    coverage: byKey(picklist(['whole', 'partial'])),
    formerHandles: optional(array(object({ site: string(), id: string(), handle: string() }))),
    url: optional(v.pipe(string(), v.url())),
    problem: optional(PROBLEM_SCHEMA),
  }),
  contacts: object({
    source: string(),
    site: string(),
    id: string(),
    name: string(),
    handle: optional(string()),
    url: optional(string()),
    facts: strings,
    attributes: optional(strings),
    emails: optional(strings),
    phones: optional(strings),
    claims: optional(array(claim)),
    card: optional(THEIR_CARD_SCHEMA),
  }),
  notes: object({
    account: string(),
    groups: strings,
    communities: optional(strings),
    at: optional(number()),
    holder: optional(string()),
    trust: optional(v.pipe(number(), v.minValue(0), v.maxValue(1))),
  }),
  decisions: object({
    a: string(),
    b: string(),
    same: boolean(),
    at: number(),
    holders: optional(byKey(string())),
  }),
  connections: connection,
  journal: object({
    id: string(),
    job: string(),
    connection: string(),
    at: number(),
    why: string(),
    rules: strings,
    target: object({ setting: string(), item: optional(string()) }),
    before: optional(value),
    after: value,
    outcome: picklist(['pending', 'applied', 'confirmed', 'not_applied']),
    irreversible: boolean(),
  }),
  trend: object({ day: string(), at: number(), tallies: byKey(byKey(number())) }),
  ...APP_SCHEMAS,
};

export type BackedUpTable = keyof typeof TABLE_SCHEMAS;

export const CONTENT_SCHEMA = v.strictObject({
  policy: string(),
  draft: optional(string()),
  preferences: object({ onboarded: boolean(), keepInStep: boolean(), ignored: strings }),
  card: CARD_SCHEMA,
  tables: v.strictObject(
    v.entriesFromList(Object.keys(TABLE_SCHEMAS) as BackedUpTable[], array(v.unknown())),
  ),
});
