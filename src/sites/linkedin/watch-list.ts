import type { WatchList } from '../assisted/watch.ts';

export const ORIGIN = 'https://www.linkedin.com';

/** The hooks are from a recording of the page of October 2026, by automatedLinkedIn. */
export const watchList: WatchList = {
  origins: [ORIGIN],
  rows: [
    {
      name: 'connections',
      page: /^\/mynetwork\/invite-connect\/connections\/?$/,
      row: '[data-testid="lazy-column"] [componentkey^="ConnectionCard_"]',
      fields: {
        link: { selector: 'a[href*="/in/"]', attribute: 'href' },
        name: { selector: 'p' },
      },
      beside: {
        total: { selector: '[componentkey="ConnectionsPage_ConnectionsListHeader"] p' },
      },
    },
  ],
};
