/** The parts that requests share, and the error for one that does not fit. */
import * as v from 'valibot';
import { AppError } from './wire.ts';

const MOST_CHARACTERS = 2000;

const TEXT = v.pipe(
  v.string(),
  v.maxLength(MOST_CHARACTERS),
  v.check((text) => !/\p{Surrogate}/u.test(text), 'Expected well-formed Unicode'),
);

const CHARACTER = String.raw`(?:[\p{L}\p{N}\p{M}\-._~!$&'()*+,;=:@/?]|%[0-9a-fA-F]{2})`;
const AUTHORITY = String.raw`//[\p{L}\p{N}.-]+(?::\d+)?(?=[/?#]|$)|(?!//)`;
const ABSOLUTE = new RegExp(
  `^[a-zA-Z][a-zA-Z0-9+.-]*:(?:${AUTHORITY})${CHARACTER}*(?:#${CHARACTER}*)?$`,
  'u',
);

/** Narrower than the standard: one IRI that the engine refuses would spoil every later query. */
export const IRI = v.pipe(TEXT, v.regex(ABSOLUTE, 'Expected an absolute IRI'));

export const VALUE = v.union(
  [
    v.strictObject({ iri: IRI }),
    v.strictObject({ value: TEXT, datatype: v.optional(IRI) }),
    v.strictObject({
      value: TEXT,
      language: v.pipe(v.string(), v.regex(/^[a-z]{2,3}(-[a-z]{4})?(-([a-z]{2}|\d{3}))?$/i)),
    }),
  ],
  `Expected { iri }, or { value } of at most ${MOST_CHARACTERS} characters with a datatype or language`,
);

export const PERCENT = v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(100));

export const INSTANT = v.pipe(
  v.string(),
  v.isoTimestamp('Expected a time with its zone, such as 2030-01-31T12:00:00Z'),
  v.transform(Date.parse),
  v.number('Expected a time that exists'),
);

export function check<Schema extends v.GenericSchema>(
  schema: Schema,
  value: unknown,
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, value, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const fault = issue.expected === 'never' ? 'Unknown member' : issue.message;
  throw new AppError('bad_request', `${v.getDotPath(issue) ?? 'message'}: ${fault}`);
}
