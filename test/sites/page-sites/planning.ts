import { buildDirectory } from '../../../src/people/build-directory.ts';
import { planSite } from '../../../src/plan/planner.ts';
import { emptyState } from '../../../src/plan/site-state.ts';
import { compile } from '../../../src/policy/index.ts';
import { records } from '../../people/records.ts';

/** Plans a site whose own source is named after it. A value may be given as its option alone. */
export function planned(site, policy, { contacts = [], values = {}, ...rest } = {}) {
  const state = emptyState();
  for (const [key, value] of Object.entries(values)) {
    const read = typeof value === 'string' ? { option: value } : value;
    state.readings[key] = { value: read, at: 1, by: 'site' };
  }
  const { settings, changes } = planSite({
    policy: compile(policy),
    directory: buildDirectory(records(contacts, rest)),
    site,
    connection: site.id,
    state,
    at: new Date(),
  });
  return { ...Object.fromEntries(settings.map((entry) => [entry.key, entry])), changes };
}
