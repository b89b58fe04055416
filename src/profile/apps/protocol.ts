/** The page protocol, as docs/apps.md describes it. A member that we do not know is an error. */
import * as v from 'valibot';
import { readConfigurable } from './configurable.ts';
import type { Form } from './records.ts';
import { check, IRI } from './schemas.ts';
import { readUserQl, USER_QUERY, type UserQuery } from './user-ql.ts';
import { MOST_OFFERED, OFFERS, readUserRdf, type Offer } from './user-rdf.ts';
import { AppError, VERSION } from './wire.ts';

export type Request =
  | { method: 'hello' }
  | { method: 'person'; fields?: string[] }
  | { method: 'query'; sparql: string }
  | { method: 'statements'; query: UserQuery }
  | { method: 'store'; offers: Offer[] }
  | { method: 'retract'; ids: string[] }
  | { method: 'configure'; form: Form; edit: boolean };

const ENVELOPE = v.strictObject({
  hedgerow: v.literal(VERSION),
  id: v.union([v.string(), v.number()]),
  method: v.picklist(['hello', 'person', 'query', 'statements', 'store', 'retract', 'configure']),
  params: v.optional(v.looseObject({}), {}),
});

export const METHODS = ENVELOPE.entries.method.options;

const AS_RDF = v.strictObject({ rdf: v.string() });

/** `origin` is the browser's word on the sender. Relative IRIs resolve against it. */
export async function readRequest(message: string, origin: string): Promise<Request> {
  const { method, params } = readEnvelope(message);
  const paramsAs = <Entries extends v.ObjectEntries>(entries: Entries) =>
    check(v.strictObject(entries), params);
  const rdf = 'rdf' in params ? check(AS_RDF, params).rdf : undefined;
  switch (method) {
    case 'hello':
      return { method, ...paramsAs({}) };
    case 'person':
      return { method, ...paramsAs({ fields: v.optional(v.array(v.string())) }) };
    case 'query':
      return { method, ...paramsAs({ sparql: v.string() }) };
    case 'statements': {
      const query = rdf === undefined ? params : await readUserQl(rdf, origin);
      return { method, query: check(USER_QUERY, query) };
    }
    case 'store': {
      const given = rdf === undefined ? params : { statements: await readUserRdf(rdf, origin) };
      return { method, offers: check(v.strictObject({ statements: OFFERS }), given).statements };
    }
    case 'retract':
      return { method, ...paramsAs({ ids: v.pipe(v.array(IRI), v.maxLength(MOST_OFFERED)) }) };
    case 'configure': {
      const given = paramsAs({ description: v.string(), edit: v.optional(v.boolean(), false) });
      return { method, form: await readConfigurable(given.description, origin), edit: given.edit };
    }
  }
}

function readEnvelope(message: string): v.InferOutput<typeof ENVELOPE> {
  let json: unknown;
  try {
    json = JSON.parse(message);
  } catch {
    throw new AppError('bad_request', 'The message is not JSON.');
  }
  if (v.is(v.object({ hedgerow: v.number() }), json) && json.hedgerow !== VERSION) {
    throw new AppError('unsupported_version', `Hedgerow speaks version ${VERSION}.`);
  }
  return check(ENVELOPE, json);
}
