import type { WatchList } from '../assisted/watch.ts';

/** Only the old site shows friends. The hooks are from the Reddit Enhancement Suite, July 2026. */
export const watchList: WatchList = {
  origins: ['https://old.reddit.com'],
  rows: [
    {
      name: 'friends',
      page: /^\/prefs\/friends\/?$/,
      row: '#friend-table span.user',
      fields: { name: { selector: 'a' } },
      beside: { viewer: { selector: '#header-bottom-right > span.user > a' } },
    },
  ],
};
