import type { WatchList } from '../assisted/watch.ts';

export const ORIGIN = 'https://www.facebook.com';

export const watchList: WatchList = {
  origins: [ORIGIN],
  requests: [
    {
      name: 'friends',
      url: /^https:\/\/www\.facebook\.com\/api\/graphql\/$/,
      page: /^\/friends\/list\/?$/,
      having: { fb_api_req_friendly_name: 'FriendingCometFriendsListPaginationQuery' },
    },
  ],
};
