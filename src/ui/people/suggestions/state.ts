/** The suggestions that still wait for an answer. */
import { computed, signal } from '@preact/signals';
import type { Person } from '../../../people/directory.ts';
import { merge, reject } from '../../../people/linking/decisions.ts';
import { pairKey } from '../../../people/linking/link-accounts.ts';
import type { Suggestion } from '../../../people/suggestions/suggest.ts';
import { SOURCE_TOPICS } from '../../../store/people.ts';
import type { Topic } from '../../../store/store.ts';
import { t } from '../../i18n.ts';
import { directory, peopleRecords, store } from '../../state.ts';
import { commit } from '../state.ts';
import type { Outcome, Task } from './worker.ts';

export interface OpenSuggestion extends Suggestion {
  id: string;
  people: [Person, Person];
}

const outcome = signal<Outcome>();
/** Answers that are on their way to the store. They leave the list at once. */
const answered = signal<Suggestion[]>([]);

export const suggestionFailure = computed(() =>
  outcome.value && 'failure' in outcome.value ? outcome.value.failure : undefined,
);

/** Names the two persons that these accounts now belong to. */
export function pairId({ a, b }: { a: string; b: string }): string {
  const { personOf } = directory.value;
  return pairKey(personOf(a)?.id ?? a, personOf(b)?.id ?? b);
}

/** The worker lags behind the store, so its list is checked against the people as they are now. */
const undecided = computed(() => {
  if (!outcome.value || 'failure' in outcome.value) return undefined;
  const { personOf } = directory.value;
  const seen = new Set(peopleRecords.value.decisions.filter(({ same }) => !same).map(pairId));
  const open: OpenSuggestion[] = [];
  for (const suggestion of outcome.value.found) {
    const [one, other] = [personOf(suggestion.a), personOf(suggestion.b)];
    if (!one || !other || one === other) continue;
    const id = pairKey(one.id, other.id);
    if (!seen.has(id)) open.push({ ...suggestion, id, people: [one, other] });
    seen.add(id);
  }
  return open;
});

/** Undefined until they are first worked out. */
export const openSuggestions = computed(() => {
  const hidden = new Set(answered.value.map(pairId));
  return hidden.size > 0 ? undecided.value?.filter(({ id }) => !hidden.has(id)) : undecided.value;
});

/** Keeps the suggestions up to date, until the returned function is called. */
export function followSuggestions(): () => void {
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  const changed = new Set<Topic>(SOURCE_TOPICS);
  let isWorking = false;
  function catchUp(): void {
    const hasNewSources = SOURCE_TOPICS.some((topic) => changed.has(topic));
    if (isWorking || !(hasNewSources || changed.has('decisions'))) return;
    isWorking = true;
    changed.clear();
    worker.postMessage({ database: store.database.name, hasNewSources } satisfies Task);
  }
  worker.addEventListener('message', (event: MessageEvent<Outcome>) => {
    isWorking = false;
    catchUp();
    // An answer that is out of date already is shown only for want of any other.
    if (!isWorking || !outcome.peek()) outcome.value = event.data;
  });
  worker.addEventListener('error', ({ message = '' }) => (outcome.value = { failure: message }));
  const stop = store.onChange((topics) => {
    for (const topic of topics) changed.add(topic);
    catchUp();
  });
  catchUp();
  return () => {
    stop();
    worker.terminate();
    outcome.value = undefined;
  };
}

/** Stores the answer to some suggestions for the people exactly as they were shown. */
export async function answer(suggestions: OpenSuggestion[], same: boolean): Promise<void> {
  const { name } = suggestions[0]!.people[0];
  const count = suggestions.length;
  const text = t(same ? 'people_did_accept' : 'people_did_reject', { name, count });
  const decisions = suggestions.flatMap(({ people }) =>
    same ? merge(people, Date.now()) : reject(...people, Date.now()),
  );
  answered.value = [...answered.value, ...suggestions];
  try {
    await commit({ text, decisions });
  } finally {
    const done = new Set<Suggestion>(suggestions);
    answered.value = answered.value.filter((one) => !done.has(one));
  }
}
