/** Plans a stored connection. The pages and the background both come through here. */
import type { Directory } from '../people/directory.ts';
import type { SitePlan } from '../plan/plan.ts';
import { planSite } from '../plan/planner.ts';
import type { Policy } from '../policy/index.ts';
import { siteById } from '../sites/index.ts';
import type { Connection } from '../store/records.ts';
import { planInput } from './plan-input.ts';

export function planConnection(
  connection: Connection,
  policy: Policy,
  directory: Directory,
  at = new Date(),
): SitePlan {
  return planSite({ ...planInput(siteById(connection.site), connection, at), policy, directory });
}
