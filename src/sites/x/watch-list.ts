import type { WatchedRequest, WatchList } from '../assisted/watch.ts';

const SETTINGS_REQUEST = /^https:\/\/(api\.x\.com|x\.com\/i\/api)\/1\.1\/account\/settings\.json$/;

/** The id before the name changes with each release of the site. */
function operation(name: string): WatchedRequest {
  const url = new RegExp(`^https://x\\.com/i/api/graphql/[\\w-]+/${name}$`);
  return { name, url, keep: ['variables'] };
}

export const watchList: WatchList = {
  origins: ['https://x.com'],
  requests: [
    ...['Followers', 'Following', 'ListByRestId', 'ListMembers', 'UserByScreenName'].map(operation),
    { name: 'settings', url: SETTINGS_REQUEST },
  ],
};
