/** Where one account's plan under the draft differs from its plan under the saved policy. */
import { cached } from '../../../plan/cached.ts';
import type { SettingPlan, SitePlan } from '../../../plan/plan.ts';
import { valueKey, type Value } from '../../../plan/site-state.ts';

export interface Difference {
  setting: string;
  now?: Value;
  /** Absent when the setting would stay as it is. */
  planned?: Value;
  /** The change opens something up, so the review offers it unticked. */
  isOptional: boolean;
  /** The site has no option that is narrow enough. */
  isExposed: boolean;
  /** For a setting that each post has: how many posts. */
  posts: number;
}

function summaryOf(plan: SettingPlan | undefined): string {
  return JSON.stringify([
    valueKey(plan?.change?.after),
    plan?.change?.ticked,
    plan?.status === 'exposed',
  ]);
}

export function planDifference(before: SitePlan, after: SitePlan): Difference[] {
  const earlier = new Map(before.settings.map((plan) => [plan.key, plan]));
  const differences = new Map<string, Difference>();
  for (const plan of after.settings) {
    if (summaryOf(plan) === summaryOf(earlier.get(plan.key))) continue;
    const { setting, reading, change, status, item } = plan;
    const key = `${setting.id} ${valueKey(reading?.value)} ${summaryOf(plan)}`;
    const difference = cached(differences, key, () => ({
      setting: setting.id,
      now: reading?.value,
      planned: change?.after,
      isOptional: change?.ticked === false,
      isExposed: status === 'exposed',
      posts: 0,
    }));
    if (item) difference.posts++;
  }
  return [...differences.values()];
}
