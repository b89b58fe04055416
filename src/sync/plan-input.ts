import type { PlanInput } from '../plan/input.ts';
import type { Mode, SiteModel } from '../plan/setting.ts';
import type { Site } from '../sites/site.ts';
import type { Connection } from '../store/records.ts';

const FRESH_FOR = 30 * 24 * 3_600_000;

/** The part of the planner's input that a stored connection gives. */
export function planInput(
  site: Site,
  connection: Connection,
  at: Date,
): Omit<PlanInput, 'policy' | 'directory'> {
  const { id, state, problem, unwritable } = connection;
  // A site that we can no longer read at all may hold anything by now.
  const isUnreadable =
    problem?.kind === 'changed' && site.settings.every((each) => unwritable.includes(each.id));
  const staleBefore = isUnreadable ? problem.at : +at - FRESH_FOR;
  return { site: modelFor(site, connection), connection: id, state, at, staleBefore };
}

/** The site as it is for this account: what cannot or may not be written here is guided. */
function modelFor(site: Site, { assisted, unwritable, absent }: Connection): SiteModel {
  const modeOf = <Given extends Mode | 'fixed'>(setting: string, mode: Given): Given | 'guided' => {
    // Only Hedgerow can put the profile on a site, so there it goes on trying.
    const hasFallenBack = unwritable.includes(setting) && !site.profileItems;
    const isBarred = hasFallenBack || (site.restricted && !assisted);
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
