/** What the store holds, as signals. Write through `store`, and the signals follow. */
import { batch, computed, signal } from '@preact/signals';
import { buildDirectory } from '../people/build-directory.ts';
import type { PeopleRecords } from '../people/directory.ts';
import { survey } from '../people/survey.ts';
import { compile } from '../policy/index.ts';
import { EMPTY_CARD } from '../profile/card/card.ts';
import { PEOPLE_TOPICS, SOURCE_TOPICS, loadPeople } from '../store/people.ts';
import type { Connection, Job, Preferences } from '../store/records.ts';
import { Store, type Topic } from '../store/store.ts';
import { send, type Answer, type CommandName, type Request } from '../sync/commands.ts';
import { t } from './i18n.ts';

export const SAMPLE_DATABASE = 'hedgerow-sample';
const PAUSE_MS = 3000;
const PLAN_INPUTS: Topic[] = ['policy', 'preferences', 'card', ...PEOPLE_TOPICS];

/** Open before any page is drawn. It is another one while sample data is shown. */
export let store: Store;

export const isSample = signal(false);
/** Why the store could not be read. What is on screen may then be out of date. */
export const storeFailure = signal<unknown>();

export const policyText = signal('');
export const draft = signal<string | undefined>();
export const preferences = signal<Preferences>({
  onboarded: false,
  keepInStep: false,
  ignored: [],
});
export const peopleRecords = signal<PeopleRecords>({
  sources: [],
  contacts: [],
  notes: [],
  decisions: [],
});
export const card = signal(EMPTY_CARD);
/** Oldest first, as are the jobs. */
export const connections = signal<Connection[]>([]);
export const jobs = signal<Job[]>([]);

export const policy = computed(() => compile(policyText.value));
const sources = computed(() => peopleRecords.value.sources);
const contacts = computed(() => peopleRecords.value.contacts);
const surveyed = computed(() => survey({ sources: sources.value, contacts: contacts.value }));
export const directory = computed(() => buildDirectory(peopleRecords.value, surveyed.value));

/** An unchanged connection stays the same object, so that its plan can be kept. */
function keepIfSame(read: Connection): Connection {
  const shown = connections.peek().find(({ id }) => id === read.id);
  return shown && JSON.stringify(shown) === JSON.stringify(read) ? shown : read;
}

/** Reads what these topics touch, and shows it all at once. */
async function refresh(from: Store, touched: (topic: Topic) => boolean): Promise<() => void> {
  const unchanged = SOURCE_TOPICS.some(touched) ? undefined : peopleRecords.peek();
  const [text, edited, chosen, people, accounts, work, own] = await Promise.all([
    touched('policy') ? from.get('policy') : policyText.peek(),
    touched('draft') ? from.get('draft') : draft.peek(),
    touched('preferences') ? from.get('preferences') : undefined,
    PEOPLE_TOPICS.some(touched) ? loadPeople(from, unchanged) : undefined,
    touched('connections') ? from.database.getAll('connections') : undefined,
    touched('jobs') ? from.database.getAll('jobs') : undefined,
    touched('card') ? from.get('card') : undefined,
  ]);
  return () => {
    policyText.value = text;
    draft.value = edited;
    if (chosen) preferences.value = chosen;
    if (own) card.value = own;
    if (people) peopleRecords.value = people;
    if (accounts)
      connections.value = accounts.map(keepIfSame).sort((a, b) => a.addedAt - b.addedAt);
    if (work) jobs.value = work.sort((a, b) => a.createdAt - b.createdAt);
  };
}

const stale = new Set<Topic>();
let reading = Promise.resolve();

/** Reads take turns, so an older one never overwrites a newer, and a burst costs one read. */
function follow(topics: Topic[], own: boolean): void {
  for (const topic of topics) stale.add(topic);
  reading = reading
    .then(async () => {
      const from = store;
      const due = new Set(stale);
      stale.clear();
      const show = await refresh(from, (topic) => due.has(topic));
      if (from === store) batch(show);
    })
    .catch((error: unknown) => void (storeFailure.value = error));
  if (own && !isSample.peek() && topics.some((topic) => PLAN_INPUTS.includes(topic))) {
    clearTimeout(pause);
    // Answers to suggestions come in runs, and each new plan reads every contact again.
    if (topics.includes('decisions')) pause = setTimeout(replan, PAUSE_MS);
    else replan();
  }
}

let pause: ReturnType<typeof setTimeout> | undefined;

function replan(): void {
  pause = undefined;
  // If this is lost, the background still plans afresh before it writes.
  send('replan', {}).catch(console.warn);
}

addEventListener('pagehide', () => pause !== undefined && replan());

/** Resolves once the signals show every write made so far. */
export function settled(): Promise<void> {
  return reading;
}

/** Opens the user's own data, or the sample data. A tab keeps its choice over a reload. */
export async function openStore(
  sample = sessionStorage.getItem('sample') === 'true',
): Promise<void> {
  const opened = await Store.open(sample ? SAMPLE_DATABASE : undefined);
  const missed: Topic[] = [];
  const stopCollecting = opened.onChange((topics) => missed.push(...topics));
  const show = await refresh(opened, () => true);
  sessionStorage.setItem('sample', String(sample));
  store?.close();
  store = opened;
  batch(() => {
    show();
    isSample.value = sample;
  });
  stopCollecting();
  opened.onChange(follow);
  follow(missed, false);
}

/** Asks the background for site work. Sample data never leaves the page. */
export async function ask<Name extends CommandName>(
  command: Name,
  request: Request<Name>,
): Promise<Answer<Name>> {
  if (isSample.peek()) throw new Error(t('ui_sample_refusal'));
  return send(command, request);
}

export function setPreferences(change: Partial<Preferences>): Promise<void> {
  return store.update('preferences', (present) => ({ ...present, ...change }));
}
