import type { Mode, SiteModel } from '../plan/setting.ts';
import type { Site } from '../sites/site.ts';
import type { Connection } from '../store/records.ts';

/** The site as it is for this account: what cannot or may not be written here is guided. */
export function modelFor(site: Site, { assisted, unwritable, absent }: Connection): SiteModel {
  const modeOf = <Given extends Mode | 'fixed'>(setting: string, mode: Given): Given | 'guided' => {
    const isBarred = unwritable.includes(setting) || (site.restricted && !assisted);
    return isBarred && mode !== 'fixed' ? 'guided' : mode;
  };
  const { block, remove_follower, approve_follower } = site.actions ?? {};
  return {
    ...site,
    settings: site.settings
      .filter(({ id }) => !absent.includes(id))
      .map((setting) => ({ ...setting, mode: modeOf(setting.id, setting.mode) })),
    actions: {
      block: block && modeOf('block', block),
      remove_follower: remove_follower && modeOf('follower', remove_follower),
      approve_follower: approve_follower && modeOf('follower', approve_follower),
    },
  };
}
