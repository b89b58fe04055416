/** Says how a setting stands, given the value chosen for it. */
import type { Candidate } from './candidates.ts';
import { crowdOf, peopleOf, reachOf } from './crowd.ts';
import type { Caveat, SettingPlan, Status } from './plan.ts';
import type { Population } from './population.ts';
import type { Case } from './slots.ts';

/** All of a setting's plan that is the same for every post of a case. */
export type Assessment = Omit<
  SettingPlan,
  'key' | 'item' | 'things' | 'reading' | 'change' | 'drift'
>;

export function assess(population: Population, question: Case, choice: Candidate): Assessment {
  const { setting, permission, admitted, permitted, isGoverned } = question;
  const { today, known, strangers } = population;
  const { none } = population.index;
  const certain = known.or(strangers).and(today);

  const leak = (admitted ?? none).minus(permitted);
  // A change that closes no leak is only an offer, so the setting is described as it is.
  const outcome = admitted && leak.isEmpty ? admitted : choice.admitted;
  const remainingLeak = (outcome ?? none).minus(permitted).and(today);
  // Nobody expects to reply or to write without an account.
  const needsAccount = !setting.options.some(({ admits }) =>
    population.loggedOut.isSubsetOf(population.admittedBy(admits)),
  );
  const expected = permitted.and(certain).minus(needsAccount ? population.loggedOut : none);
  const shutOut = isGoverned && outcome ? expected.minus(outcome) : none;
  const anyoneGetsIn = !(admitted ?? today).and(today).isEmpty;
  const unaccounted = anyoneGetsIn ? peopleOf(population.rowsOf(permission.unaccounted)) : [];

  function status(): Status {
    if (!isGoverned) return 'not_covered';
    if (!admitted) return 'unknown';
    if (!remainingLeak.isEmpty) return 'exposed';
    if (!leak.and(today).isEmpty) return 'will_change';
    return shutOut.isEmpty ? 'matches' : 'stricter';
  }

  // Where the policy refuses nobody, a weak setting can let nobody through.
  const refusesSomebody = !population.visitors.isSubsetOf(permitted);
  const caveats: Partial<Record<Caveat, boolean>> = {
    advisory: refusesSomebody && setting.strength === 'advisory',
    default_only: refusesSomebody && setting.strength === 'default',
    fits_today: !!outcome && remainingLeak.isEmpty && !outcome.isSubsetOf(permitted),
    unaccounted: unaccounted.length > 0,
    blocks_unread: question.restsOnUnreadBlocks,
    varies:
      !!outcome && !outcome.and(permitted).and(today).isSubsetOf(question.permittedThroughout),
    options_unknown: setting.optionsKnown === false,
    timed: permission.isTimed,
  };

  return {
    setting,
    standings: permission.allowedEach.map((allowed) => {
      if (!allowed) return 'not_covered';
      if (population.visitors.isSubsetOf(allowed)) return 'public';
      return leak.and(today).isSubsetOf(allowed) ? 'holds' : 'leaks';
    }),
    status: status(),
    caveats: (Object.keys(caveats) as Caveat[]).filter((caveat) => caveats[caveat]),
    now: admitted && crowdOf(population, admitted),
    intended: isGoverned ? crowdOf(population, expected) : undefined,
    leak: crowdOf(population, leak),
    remainingLeak: crowdOf(population, remainingLeak),
    shutOut: crowdOf(population, shutOut),
    unaccounted,
    lines: permission.lines,
    basis: permission.basis,
    excepted: question.isExcepted,
    reach: reachOf(population, admitted),
  };
}
