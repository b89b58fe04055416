/** Who may see and change the preferences themselves. */
import type { Term } from '@rdfjs/types';
import { StatementError } from '../error.ts';
import { Guard } from '../guard.ts';
import { PRIVILEGES, type AccessRequest, type Privilege } from '../model/rule.ts';
import { keyOf, namedNode, quad } from '../rdf/terms.ts';
import { iri, TYPE } from '../rdf/vocabulary.ts';
import { compilePpo, isIn, rulesFor } from './compile.ts';
import type { PpoDocument, Preference } from './document.ts';
import { readPpo } from './read.ts';
import { writePpo } from './write.ts';

export interface PreferenceChange {
  /** What the change takes. `control` is any change to the manager's own settings. */
  privilege: Exclude<Privilege, 'read'>;
  /** The address or label of the preference or the manager. */
  what: string;
}

/** The owner has them all. Between administrations, a denial wins. */
export async function privilegesOver(
  { manager }: PpoDocument,
  request: AccessRequest,
): Promise<Privilege[]> {
  if (!manager || request.requester === undefined) return [];
  if (manager.owner?.value === request.requester) return [...PRIVILEGES];
  const rules = manager.administrations.flatMap(({ access, space }) =>
    rulesFor(access, { id: 'administration', when: isIn(space) }),
  );
  const itself = quad(namedNode(manager.id ?? ''), TYPE, iri('ppmo:PrivacyPreferenceManager'));
  const guard = new Guard({ rules }, { statements: [itself] });
  const allowed = await Promise.all(
    PRIVILEGES.map((privilege) => guard.filter({ ...request, privilege })),
  );
  return PRIVILEGES.filter((_, index) => allowed[index]!.length > 0);
}

/** The preferences as Turtle, for those who may read them. */
export async function showPreferences(
  document: PpoDocument,
  request: AccessRequest,
): Promise<string> {
  if ((await privilegesOver(document, request)).includes('read')) return writePpo(document);
  throw new StatementError('statements_admin_read');
}

/**
 * Gives the document to keep in place of `current`, if this requester may make every one of the
 * changes. Their rights are those of the current document, never those of the proposed one.
 */
export async function changePreferences(
  current: PpoDocument,
  proposed: PpoDocument,
  request: AccessRequest,
): Promise<{ document: PpoDocument; changes: PreferenceChange[] }> {
  const held = await privilegesOver(current, request);
  // To a stranger, even "no change" would confirm a guess at the preferences.
  if (held.length === 0) throw new StatementError('statements_admin_none');
  // What is kept must read back, and is judged as it reads back.
  const document = await readPpo(writePpo(proposed));
  compilePpo(document);
  const changes = changesBetween(current, document);
  const refused = changes.find(({ privilege }) => !held.includes(privilege));
  if (refused)
    throw new StatementError(`statements_admin_${refused.privilege}`, { what: refused.what });
  const owner = current.manager?.owner?.value;
  if (document.manager?.owner?.value !== owner && request.requester !== owner)
    throw new StatementError('statements_admin_owner');
  return { document, changes };
}

function changesBetween(before: PpoDocument, after: PpoDocument): PreferenceChange[] {
  const [old, next] = [byIdentity(before), byIdentity(after)];
  const changes: PreferenceChange[] = [];
  const note = (privilege: PreferenceChange['privilege'], { id, label }: Preference): void => {
    changes.push({ privilege, what: id ?? label ?? '[ ]' });
  };
  for (const [key, preference] of next) {
    if (!old.has(key)) note('create', preference);
    else if (content(old.get(key)) !== content(preference)) note('update', preference);
  }
  for (const [key, preference] of old) if (!next.has(key)) note('delete', preference);
  if (content(before.manager) !== content(after.manager))
    changes.push({ privilege: 'control', what: before.manager?.id ?? '[ ]' });
  return changes;
}

/** A preference without an address is known by its content, so changing it is deleting it. */
function byIdentity({ preferences }: PpoDocument): Map<string, Preference> {
  return new Map(preferences.map((each) => [each.id ?? content(each), each]));
}

/** The same text for the same content, in whichever order it was written. */
function content(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(content).sort().join()}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value) ?? '';
  if ('termType' in value) return JSON.stringify(keyOf(value as Term));
  const entries = Object.entries(value).filter(([, each]) => each !== undefined);
  return `{${entries
    .map(([key, each]) => `${key}:${content(each)}`)
    .sort()
    .join()}}`;
}
