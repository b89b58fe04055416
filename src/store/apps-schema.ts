/** The records of web apps and statement rules, as a backup must have them. */
import * as v from 'valibot';

const { string, number, optional, array, picklist, looseObject: object } = v;
const strings = array(string());
const percent = optional(v.pipe(number(), v.minValue(0), v.maxValue(100)));
const topic = v.pipe(string(), v.regex(/^(field|property):./));
const iri = v.pipe(string(), v.regex(/^[a-z][a-z0-9+.-]*:[^\s<>"{}|\\^`]*$/i));

/** It becomes a match pattern, in which a wildcard would stand for other hosts. */
const origin = v.pipe(string(), v.regex(/^https:\/\/[a-z0-9.-]+(:\d+)?$/));

const words = { id: string(), name: string(), description: optional(string()) };
const input = object({
  ...words,
  name: optional(string()),
  type: string(),
  min: number(),
  max: optional(number()),
  choices: optional(strings),
});
const form = object({ ...words, items: array(object({ ...words, inputs: array(input) })) });

export const APP_SCHEMAS = {
  apps: object({
    origin,
    addedAt: number(),
    categories: strings,
    askedAt: array(number()),
    configurations: array(object({ form, answers: v.record(string(), strings), at: number() })),
  }),
  grants: object({
    id: string(),
    effect: picklist(['allow', 'deny']),
    action: picklist(['read', 'store']),
    who: v.union([v.strictObject({ app: origin }), v.strictObject({ category: string() })]),
    topic,
    only: optional(strings),
    overrides: optional(strings),
    at: number(),
    until: optional(number()),
  }),
  appLog: object({
    id: string(),
    origin,
    at: number(),
    event: string(),
    given: array(topic),
    withheld: array(topic),
    error: optional(string()),
    times: number(),
  }),
  statements: object({
    id: iri,
    subject: iri,
    predicate: iri,
    object: v.union([
      v.strictObject({ iri }),
      v.strictObject({ value: string(), datatype: optional(iri), language: optional(string()) }),
    ]),
    ambit: optional(iri),
    scope: optional(iri),
    creator: origin,
    createdAt: number(),
    confidence: percent,
    trust: percent,
    validFrom: optional(number()),
    validUntil: optional(number()),
    replaces: optional(iri),
    deletedAt: optional(number()),
  }),
  ruleDocuments: object({
    id: string(),
    name: string(),
    text: string(),
    draft: optional(string()),
    at: number(),
  }),
};
