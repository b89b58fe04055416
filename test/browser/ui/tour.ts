/** Walks through every screen of the dashboard, with its main dialogs and tabs. */

/** Each stop: the test ids to click, then the one that shows that it has arrived. */
export const FIRST_RUN = [
  ['get-started'],
  ['nav-view-as', 'view-as-page'],
  ['nav-history', 'no-history'],
  ['nav-settings', 'settings-page'],
  ['export-backup', 'settings-dialog'],
  ['dialog-close', 'erase', 'settings-dialog'],
  ['dialog-close', 'nav-exposure', 'get-started', 'starter-friends'],
  ['skip-starter', 'turn-on-bluesky'],
  ['turn-on-mastodon', 'turn-on-dialog'],
  ['dialog-close', 'turn-on-x', 'restricted-notice'],
];

export const WITH_SAMPLE = [
  ['nav-exposure', 'trend'],
  ['cell-bluesky-reply', 'cell-details'],
  ['dialog-close', 'nav-review', 'apply'],
  ['nav-view-as', 'viewer'],
  ['viewer-person', 'viewer'],
  ['nav-rules', 'add-rule'],
  ['add-rule', 'edit-dialog'],
  ['dialog-close', 'policy-file', 'file-dialog'],
  ['dialog-close', 'tab-categories', 'add-people'],
  ['tab-graph', 'graph'],
  ['tab-text', 'policy-text'],
  ['nav-people', 'person-row'],
  ['person-row', 'person-dialog'],
  ['dialog-close', 'add-address', 'add-address-dialog'],
  ['dialog-close', 'tab-suggestions', 'suggestion'],
  ['tab-reach', 'reach-row'],
  ['tab-sources', 'source-row'],
  ['nav-profile', 'file-row'],
  ['visibility', 'visibility-dialog'],
  ['dialog-close', 'export-card', 'export-dialog'],
  ['dialog-close', 'nav-sites', 'account-bluesky'],
  ['nav-history', 'sync'],
  ['show-entries', 'sync'],
  ['undo-sync', 'undo-dialog'],
  ['dialog-close', 'nav-settings', 'settings-page'],
];

/** Gives all that `look` finds at the stops, each line with the place where it was found. */
export async function tour(screen, stops, look) {
  const found = [];
  for (const stop of stops) {
    for (const id of stop.slice(0, -1)) await screen.click(id);
    await screen.page.waitForSelector(`[data-testid="${stop.at(-1)}"]`);
    found.push(...(await look(screen.page)).map((line) => `${stop.at(-1)}: ${line}`));
  }
  return found;
}
