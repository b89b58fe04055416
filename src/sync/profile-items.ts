/** Keeps an account's items in step with the user's profile, on a site that publishes it. */
import { withheldValue } from '../plan/editions.ts';
import { targetKey } from '../plan/site-state.ts';
import type { Item, SiteState } from '../plan/site-state.ts';
import type { SettingsRead, Site, Values } from '../sites/site.ts';
import { editConnection } from '../store/connections.ts';
import type { Connection } from '../store/records.ts';
import type { Store } from '../store/store.ts';

function asWithheld(site: Site, items: Item[]): Values {
  return Object.fromEntries(
    items.flatMap(({ id, settings }) =>
      site.settings
        .filter((setting) => settings?.includes(setting.id))
        .map((setting) => [targetKey({ setting: setting.id, item: id }), withheldValue(setting)]),
    ),
  );
}

function without(items: Item[], others: Item[]): Item[] {
  return items.filter(({ id }) => !others.some((other) => other.id === id));
}

/** Needs no network, so an edit or a deletion shows in the plan while the site is out of reach. */
export async function takeInProfile(store: Store, site: Site, connection: string): Promise<void> {
  if (!site.profileItems) return;
  const card = await store.get('card');
  const items = await site.profileItems(card);
  const isCurrent = await store.write(
    ['connections', 'card'],
    async (transaction) => {
      const stored = await transaction.objectStore('singletons').get('card');
      if (stored && JSON.stringify(stored.value) !== JSON.stringify(card)) return false;
      await editConnection(transaction, connection, (edited) => noteItems(edited, site, items));
      return true;
    },
    () => ['connections'],
  );
  if (!isCurrent) await takeInProfile(store, site, connection);
}

function noteItems({ state, readAt }: Connection, site: Site, items: Item[]): void {
  // The last read listed all that the site holds, so it does not hold these.
  const added = asWithheld(site, without(items, state.items));
  for (const [key, value] of Object.entries(added)) {
    if (readAt) state.readings[key] ??= { value, at: readAt, by: 'site' };
  }
  const others = without(state.items, items);
  // To delete a thing is a later word on it than any exception or change on the site.
  const deleted = others.filter(({ gone }) => !gone);
  for (const key of Object.keys(asWithheld(site, deleted))) {
    delete state.exceptions[key];
    delete state.drift[key];
  }
  state.items = [
    ...items,
    ...others.map((item) => ({ ...item, editions: undefined, gone: item.gone ?? 'deleted' })),
  ];
}

/** Completes a read of what the site holds with what only the profile has. */
export function withProfileItems(state: SiteState, site: Site, read: SettingsRead): SettingsRead {
  const { items: held = [], values } = read;
  const own = state.items.filter(({ editions }) => editions);
  const others = without(held, own).map(
    (item): Item => state.items.find(({ id }) => id === item.id) ?? { ...item, gone: 'stray' },
  );
  return {
    ...read,
    items: [...own, ...others],
    values: { ...asWithheld(site, without(own, held)), ...values },
  };
}
