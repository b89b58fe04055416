/** Who gains and who loses what, if one policy takes the place of another. */
import type { SiteModel } from '../../../plan/setting.ts';
import type { PeopleIndex, PeopleSet, Policy } from '../../../policy/index.ts';
import { Comparison, isSameOutcome, mergeOutcomes, SHIFTS } from './comparison.ts';
import type { Outcome, Shift } from './comparison.ts';
import { Outline } from './outline.ts';
import { OTHER_SITE, sitesOf, specimenKey, specimensOf, thingOf } from './specimens.ts';
import type { Specimen } from './specimens.ts';
import { Strangers, type Stranger } from './strangers.ts';

export interface ImpactOptions {
  people: PeopleIndex;
  /** The ids of the connected sites. */
  connected: string[];
  models: readonly SiteModel[];
  at: Date;
}

/** Things for which the same changes. */
export interface Effect {
  things: Specimen[];
  /** Special cases of those things that stay as they are. */
  except: Specimen[];
  /** Absent when it holds on every site. */
  sites?: string[];
  /** For a change that holds only some of the time: when it first does. */
  firstAt?: Date;
  startsCover: boolean;
  endsCover: boolean;
  shifts: { shift: Shift; people: PeopleSet; strangers: Stranger[] }[];
}

export interface Impact {
  /** Those that let somebody in come first. */
  effects: Effect[];
  /** False when there were too many mixes of facts, or of times, to try them all. */
  isComplete: boolean;
}

/** One specimen's outcome over all sites and times. */
interface Finding extends Pick<Effect, 'sites' | 'firstAt'> {
  outcome: Outcome;
}

const MAX_MOMENTS = 32;

export function impactOf(before: Policy, after: Policy, options: ImpactOptions): Impact {
  const outlines = [new Outline(before.lines), new Outline(after.lines)];
  const specimens = specimensOf(outlines);
  const sites = sitesOf(outlines, options.connected);
  const strangers = new Strangers(outlines, sites, options.models);
  const comparison = new Comparison(before, after, options.people, strangers.index);
  const moments = momentsOf(outlines, options.at);
  const tried = moments.slice(0, MAX_MOMENTS);

  const findings = new Map<string, Finding | undefined>();
  const effects = new Map<Finding, Effect>();
  const listedIn = new Map<string, Effect>();
  for (const specimen of specimens.all) {
    const found = examine(comparison, specimen, sites, tried);
    const finding = found && ([...effects.keys()].find((each) => isSame(each, found)) ?? found);
    findings.set(specimenKey(specimen), finding);
    const wider = specimen.map((_, index) => specimenKey(specimen.toSpliced(index, 1)));
    if (!finding) {
      const excepted = new Set(wider.flatMap((key) => listedIn.get(key) ?? []));
      for (const effect of excepted) effect.except.push(specimen);
    } else if (!wider.some((key) => findings.get(key) === finding)) {
      const effect = effects.get(finding) ?? describe(finding, strangers);
      effect.things.push(specimen);
      effects.set(finding, effect);
      listedIn.set(specimenKey(specimen), effect);
    }
  }
  return {
    effects: [...effects.values()].sort((a, b) => Number(widens(b)) - Number(widens(a))),
    isComplete: specimens.isComplete && moments.length <= MAX_MOMENTS,
  };
}

export function widens({ shifts, startsCover }: Effect): boolean {
  return !startsCover && shifts.some(({ shift }) => shift.startsWith('gains'));
}

function examine(
  comparison: Comparison,
  specimen: Specimen,
  sites: string[],
  moments: Date[],
): Finding | undefined {
  const outcomes = new Set<Outcome>();
  const changedOn = new Set<string>();
  const changedAt = new Set<Date>();
  for (const at of moments) {
    for (const site of sites) {
      const outcome = comparison.outcome(thingOf(specimen, site), site, at);
      if (outcome === comparison.unchanged) continue;
      // Nothing is known of anybody's ties on another site. That must not blur the known sites.
      const isBlurred = site === OTHER_SITE && changedOn.size > 0;
      outcomes.add(isBlurred ? { ...outcome, known: comparison.unchanged.known } : outcome);
      changedOn.add(site);
      changedAt.add(at);
    }
  }
  if (outcomes.size === 0) return undefined;
  return {
    outcome: [...outcomes].reduce(mergeOutcomes),
    sites: changedOn.size < sites.length ? [...changedOn] : undefined,
    firstAt: changedAt.size < moments.length ? [...changedAt][0] : undefined,
  };
}

function isSame(a: Finding, b: Finding): boolean {
  return (
    a.firstAt === b.firstAt &&
    a.sites?.join() === b.sites?.join() &&
    isSameOutcome(a.outcome, b.outcome)
  );
}

function describe({ outcome, sites, firstAt }: Finding, strangers: Strangers): Effect {
  const shifts = SHIFTS.map((shift) => ({
    shift,
    people: outcome.known[shift],
    strangers: strangers.describe(outcome.strangers[shift]),
  })).filter((each) => !each.people.isEmpty || each.strangers.length > 0);
  const { startsCover, endsCover } = outcome;
  return { things: [], except: [], sites, firstAt, startsCover, endsCover, shifts };
}

/** Now, the coming days on which a rule starts or ends, and on each the hours at which one does. */
function momentsOf(outlines: Outline[], now: Date): Date[] {
  const rules = outlines.flatMap((outline) => outline.rules.map(({ statement }) => statement));
  const days = rules.flatMap(({ from, until }) => [
    ...(from ? [new Date(`${from}T00:00`)] : []),
    ...(until ? [new Date(`${until}T24:00`)] : []),
  ]);
  const hours = rules.flatMap(({ during }) => (during ? [during.start, during.end] : []));
  const moments = [now, ...days.filter((day) => day > now)].flatMap((day) => [
    day.getTime(),
    ...hours.map((time) => nextTimeOfDay(time, day)),
  ]);
  return [...new Set(moments)].sort((a, b) => a - b).map((moment) => new Date(moment));
}

function nextTimeOfDay(time: string, from: Date): number {
  const next = new Date(from);
  next.setHours(Number(time.slice(0, 2)), Number(time.slice(3)), 0, 0);
  return next < from ? next.setDate(next.getDate() + 1) : next.getTime();
}
