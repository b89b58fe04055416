/** Keeps what surrounds the parts: the private folder, the ledger, the index and the link to it. */
import { sameValue } from '../../plan/site-state.ts';
import { failureOf } from '../http.ts';
import { SiteError } from '../site-error.ts';
import { create, required, setRules } from './guarded.ts';
import { AS_TURTLE, documentOf, objectsOf, parseTurtle, textOf, TURTLE } from './http.ts';
import { CONTENT, FOLDER, INDEX, LEDGER, PART_NAME, SEE_ALSO, STORAGE } from './layout.ts';
import { LEDGER_TYPE, listFolder, readLedger } from './ledger.ts';
import type { Entry, Ledger } from './ledger.ts';
import { versionOf } from './pod.ts';
import type { Pod } from './pod.ts';
import { RuleReader } from './rules/index.ts';
import { OWNER_ONLY, PUBLIC } from './rules/language.ts';
import type { Audience } from './rules/language.ts';

/** Makes sure that a resource has these rules of its own. */
async function secure(pod: Pod, url: string, answer: Response, audience: Audience): Promise<void> {
  const rules = required(await new RuleReader(pod).read(url, answer));
  if (rules.text !== undefined && sameValue(rules.audience, audience)) return;
  await setRules(pod, rules, answer, audience);
}

/** Before anything new is published. A folder of that name with other things in it is not ours. */
export async function prepareFolder(pod: Pod, ledger: Ledger): Promise<void> {
  if (!ledger.exists) {
    const isOurs = (name: string): boolean => name === INDEX || PART_NAME.test(name);
    if (!(await listFolder(pod)).every(isOurs)) {
      throw new SiteError('refused', `Another app uses the folder ${FOLDER} in this pod`);
    }
  }
  const look = (): Promise<Response> => pod.look(pod.folder, { method: 'HEAD' });
  let answer = await look();
  if (!answer.ok) {
    await pod.put(pod.folder, '', TURTLE, versionOf(answer));
    answer = await look();
  }
  await secure(pod, pod.folder, answer, OWNER_ONLY);
  if (ledger.exists) await secure(pod, pod.folder + LEDGER, ledger.answer, OWNER_ONLY);
}

export async function saveLedger(pod: Pod, ledger: Ledger, items: Entry[]): Promise<Ledger> {
  if (JSON.stringify(items) === JSON.stringify(ledger.content.items)) return ledger;
  const [url, text] = [pod.folder + LEDGER, JSON.stringify({ ...ledger.content, items })];
  if (ledger.exists) await pod.put(url, text, LEDGER_TYPE, ledger);
  else await create(pod, url, ledger.answer, OWNER_ONLY, { data: text, type: LEDGER_TYPE });
  return readLedger(pod);
}

/** Sorted by name, so that the order tells nothing either. */
export async function saveIndex(pod: Pod, { content }: Ledger): Promise<void> {
  const url = pod.folder + INDEX;
  const parts = content.items.map(({ name }) => pod.folder + name).toSorted();
  const response = await pod.look(url, AS_TURTLE);
  const listed = objectsOf(parseTurtle(await textOf(response), url) ?? [], pod.owner, SEE_ALSO);
  const turtle = parts.map((part) => `<${pod.owner}> <${SEE_ALSO}> <${part}>.\n`).join('');
  if (!response.ok) return create(pod, url, response, PUBLIC, { data: turtle, type: TURTLE });
  await secure(pod, url, response, PUBLIC);
  if (String(listed.toSorted()) !== String(parts))
    await pod.put(url, turtle, TURTLE, versionOf(response));
}

/** Adds one statement to the WebID document, which other apps share, and only where it is needed. */
export async function linkIndex(pod: Pod): Promise<void> {
  const { owner, root, folder } = pod;
  const url = documentOf(owner);
  const response = await pod.look(url, AS_TURTLE);
  const profile = parseTurtle(await textOf(response), url) ?? [];
  if (objectsOf(profile, owner, STORAGE).includes(root)) return;
  if (objectsOf(profile, owner, SEE_ALSO).includes(folder + INDEX)) return;
  const patched = await pod.fetch(url, {
    method: 'PATCH',
    headers: { 'content-type': 'text/n3' },
    body: `@prefix solid: <http://www.w3.org/ns/solid/terms#>.
_:link a solid:InsertDeletePatch; solid:inserts { <${owner}> <${SEE_ALSO}> <${folder}${INDEX}>. }.`,
  });
  if (patched.ok) return;
  const { kind, message, retryAt } = failureOf(patched, 'Linking from your WebID');
  throw new SiteError(kind === 'changed' ? 'refused' : kind, message, retryAt);
}

/** Forgets the items of which no document is left. */
export async function tidyFolder(pod: Pod): Promise<void> {
  const [ledger, names] = [await readLedger(pod), await listFolder(pod)];
  const held = ledger.content.items.filter(
    ({ name }) => names.includes(name) || names.includes(name + CONTENT),
  );
  if (held.length === ledger.content.items.length) return;
  // The index goes first: if this is cut off, the ledger still shows that there is work left.
  await saveIndex(pod, { ...ledger, content: { ...ledger.content, items: held } });
  await saveLedger(pod, ledger, held);
}
