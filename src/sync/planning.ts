/** Plans a stored connection. The pages and the background both come through here. */
import type { Directory } from '../people/directory.ts';
import type { SitePlan } from '../plan/plan.ts';
import { planSite } from '../plan/planner.ts';
import type { Policy } from '../policy/index.ts';
import { siteById } from '../sites/index.ts';
import type { Connection } from '../store/records.ts';
import { modelFor } from './site-model.ts';

export function planConnection(
  connection: Connection,
  policy: Policy,
  directory: Directory,
  at = new Date(),
): SitePlan {
  const site = modelFor(siteById(connection.site), connection);
  return planSite({
    policy,
    directory,
    site,
    connection: connection.id,
    state: connection.state,
    at,
  });
}
