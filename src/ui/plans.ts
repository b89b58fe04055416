/** The plan for each account, worked out when a page first asks and kept until its inputs change. */
import { computed, effect, signal } from '@preact/signals';
import type { SitePlan } from '../plan/plan.ts';
import { siteById } from '../sites/index.ts';
import type { Site } from '../sites/site.ts';
import type { Connection } from '../store/records.ts';
import { planConnection } from '../sync/planning.ts';
import { connections, directory, policy } from './state.ts';

export interface Planned {
  connection: Connection;
  site: Site;
  plan: SitePlan;
}

const CLOCK_CHECK_MS = 15_000;

/** Counts the times that a rule's time has started or ended. */
export const ruleTimesPassed = signal(0);

// Polled, as a single long timer runs late after the computer has slept.
effect(() => {
  const passed = ruleTimesPassed.value;
  const next = policy.value.nextChange(new Date());
  if (!next) return;
  const timer = setInterval(() => {
    if (new Date() >= next) ruleTimesPassed.value = passed + 1;
  }, CLOCK_CHECK_MS);
  return () => clearInterval(timer);
});

/** A sync on one site then costs no new plan for the others. */
const inputs = computed(() => ({
  rules: policy.value,
  people: directory.value,
  passed: ruleTimesPassed.value,
  known: new WeakMap<Connection, Planned>(),
}));

/** In the order of `connections`. */
export const plans = computed<Planned[]>(() => {
  const { rules, people, known } = inputs.value;
  return connections.value.map((connection) => {
    const planned = known.get(connection) ?? {
      connection,
      site: siteById(connection.site),
      plan: planConnection(connection, rules, people),
    };
    known.set(connection, planned);
    return planned;
  });
});
