/** The toolbar badge counts what waits for the user: drift, new accounts, and ticked changes. */
import browser from 'webextension-polyfill';
import type { Store } from '../../store/store.ts';

export async function showBadge(store: Store): Promise<void> {
  const tallies = Object.values((await store.get('summary')).tallies);
  const drifted = tallies.reduce((sum, each) => sum + each.drifted, 0);
  const fixable = tallies.reduce((sum, each) => sum + each.fixable, 0);
  const joined = (await store.database.getAll('connections')).filter(({ isNew }) => isNew).length;
  const count = drifted || fixable || joined;
  await browser.action.setBadgeBackgroundColor({ color: drifted ? '#b3261e' : '#2f6b4f' });
  await browser.action.setBadgeText({ text: count > 99 ? '99+' : count ? String(count) : '' });
}
