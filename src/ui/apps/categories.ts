import type { Store } from '../../store/store.ts';

/** A category exists for as long as an app is in it or a grant names it. */
export async function readCategories({ database }: Store): Promise<string[]> {
  const [apps, grants] = await Promise.all([database.getAll('apps'), database.getAll('grants')]);
  const names = [
    ...apps.flatMap(({ categories }) => categories),
    ...grants.flatMap(({ who }) => ('category' in who ? who.category : [])),
  ];
  return [...new Set(names)].sort((a, b) => a.localeCompare(b));
}
