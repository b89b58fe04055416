/** Policy + people + one account's settings → what should change, and what stays exposed. */
import { offerActions } from './actions.ts';
import { assess } from './assess.ts';
import { optionOf } from './audience.ts';
import { inSafeOrder, outlineChange, prerequisites } from './changes.ts';
import { choose } from './choose.ts';
import { isOutdated, withEdition } from './editions.ts';
import type { PlanInput } from './input.ts';
import type { Caveat, SettingPlan, SitePlan } from './plan.ts';
import { Population } from './population.ts';
import type { Reading } from './site-state.ts';
import { listSlots, presentLocks } from './slots.ts';

export function planSite(input: PlanInput): SitePlan {
  const population = new Population(input);
  const slots = listSlots(input, population);
  const choices = choose(input, population, [...new Set(slots.map((slot) => slot.case))]);
  const answers = new Map(
    [...choices].map(([question, choice]) => [
      question,
      {
        assessment: assess(population, question, choice),
        outline: outlineChange(population, question, choices),
      },
    ]),
  );
  const locks = presentLocks(input);
  const lockSlots = slots.filter(({ key }) => locks.has(key));

  const settings = slots.map((slot): SettingPlan => {
    const { key, item, things, reading } = slot;
    const { assessment, outline: ofAudience } = answers.get(slot.case)!;
    const outline = withEdition(population, slot, ofAudience);
    const isAtOdds = !assessment.leak.isEmpty || !!outline;
    const lock = optionOf(assessment.setting, reading?.value)?.needs?.setting;
    const grounds = [reading, lockSlots.find((each) => each.key === lock)?.reading];
    const doubts = new Set(grounds.flatMap((each) => doubtsAbout(each, input.staleBefore)));
    if (isOutdated(slot) && !item?.gone) doubts.add('outdated');
    return {
      ...assessment,
      key,
      item,
      things,
      reading,
      caveats: [...assessment.caveats, ...doubts],
      drift: isAtOdds && !assessment.excepted ? input.state.drift[key] : undefined,
      change: outline && {
        ...outline,
        key,
        target: { setting: assessment.setting.id, item: item?.id },
        before: reading?.value,
        requires: prerequisites(slot, locks.has(key) ? slots : lockSlots, choices),
      },
    };
  });

  const actions = input.unattended ? [] : offerActions(input, population, slots, choices);
  return {
    connection: input.connection,
    settings,
    changes: inSafeOrder([...settings.flatMap(({ change }) => change ?? []), ...actions]),
    allItems: input.state.allItems,
  };
}

function doubtsAbout(reading: Reading | undefined, staleBefore = 0): Caveat[] {
  if (!reading) return [];
  if (reading.by !== 'site') return ['unverified'];
  return reading.at < staleBefore ? ['stale'] : [];
}
