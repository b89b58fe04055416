import type { WatchList } from '../assisted/watch.ts';

export const ORIGIN = 'https://www.instagram.com';

export const watchList: WatchList = {
  origins: [ORIGIN],
  requests: [
    {
      name: 'friendships',
      url: /^https:\/\/www\.instagram\.com\/api\/v1\/friendships\/\d+\/follow(ers|ing)\/$/,
      keep: ['count', 'max_id', 'query'],
    },
  ],
};
