/** For the content scripts alone. It bundles the sites' watch lists and none of their code. */
import type { WatchList } from './watch.ts';

const WATCH_LISTS = import.meta.glob<WatchList>('../*/watch-list.ts', {
  eager: true,
  import: 'watchList',
});

export function watchListFor(origin: string): WatchList | undefined {
  return Object.values(WATCH_LISTS).find(({ origins }) => origins.includes(origin));
}
