import { buildDirectory } from '../../src/people/build-directory.ts';
import { planSite } from '../../src/plan/planner.ts';
import { emptyState } from '../../src/plan/site-state.ts';
import { compile } from '../../src/policy/index.ts';

/** Plans one account, as the pages do. `ties` gives each contact's relations, all read whole. */
export function planned(site, text, { options = {}, ties = {}, ...state } = {}) {
  const id = `${site.id}:me`;
  const lists = [...site.relations.map(({ name }) => name), 'mutual', 'blocked', 'list:'];
  const coverage = Object.fromEntries(lists.map((name) => [`${site.id}:${name}`, 'whole']));
  const directory = buildDirectory({
    sources: [{ id, kind: 'site', origin: site.id, label: 'me', readAt: 0, coverage }],
    contacts: Object.entries(ties).map(([name, relations]) => ({
      source: id,
      site: site.id,
      id: name,
      name,
      facts: relations.map((relation) => `${site.id}:${relation}`),
    })),
    notes: [],
    decisions: [],
  });
  const readings = Object.fromEntries(
    Object.entries(options).map(([key, option]) => [key, { value: { option }, at: 0, by: 'site' }]),
  );
  const plan = planSite({
    policy: compile(text),
    directory,
    site,
    connection: id,
    state: { ...emptyState(), readings, ...state },
    at: new Date(),
  });
  return { connection: { id, site: site.id }, site, plan };
}

export function post(id, ...facts) {
  return { id, label: id, facts: ['post', ...facts] };
}
