/** Who gains and who loses what, if one policy takes the place of another. */
import { groupBy } from '../../../people/multimap.ts';
import { cached } from '../../../plan/cached.ts';
import type { SiteModel } from '../../../plan/setting.ts';
import type { PeopleIndex, PeopleSet, Policy } from '../../../policy/index.ts';
import { Comparison, isSameOutcome, mergeOutcomes, SHIFTS } from './comparison.ts';
import type { Outcome, Shift } from './comparison.ts';
import { keyOf } from './expression-edits.ts';
import { Outline } from './outline.ts';
import { OTHER_SITE, sitesOf, specimenKey, specimensOf, thingOf, widerKeys } from './specimens.ts';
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
  /** Special cases of those things for which it does not hold. */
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

/** The outcome on the sites where the same rules decide, over all times. */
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

  const effects = new Map<Finding, Effect>();
  const examine = examiner(comparison, sites, tried);
  const findings = new Map<string, Finding[]>();
  for (const specimen of specimens.all) {
    const own = examine(specimen);
    findings.set(specimenKey(specimen), own);
    const inherited = new Set(widerKeys(specimen).flatMap((key) => findings.get(key) ?? []));
    // A special case is named only where it departs from the general one.
    for (const finding of own.filter((each) => !inherited.has(each))) {
      cached(effects, finding, () => describe(finding, strangers)).things.push(specimen);
    }
    for (const finding of [...inherited].filter((each) => !own.includes(each))) {
      const { except } = effects.get(finding)!;
      if (!except.some((other) => isWithin(specimen, other))) except.push(specimen);
    }
  }
  return {
    effects: [...effects.values()].sort((a, b) => Number(widens(b)) - Number(widens(a))),
    isComplete: specimens.isComplete && strangers.hasAllPairs && moments.length <= MAX_MOMENTS,
  };
}

function widens({ shifts, startsCover }: Effect): boolean {
  return !startsCover && shifts.some(({ shift }) => shift.startsWith('gains'));
}

function isWithin(specimen: Specimen, wider: Specimen): boolean {
  return wider.every((atom) => specimen.some((own) => keyOf(own) === keyOf(atom)));
}

/** Finds what changes for a specimen. Equal findings are one and the same object. */
function examiner(
  comparison: Comparison,
  sites: string[],
  moments: Date[],
): (specimen: Specimen) => Finding[] {
  const known: Finding[] = [];
  const byBasis = new Map<string, Finding[]>();

  function findOn(specimen: Specimen, group: string[], times: Date[]): Finding[] {
    const changes = times.flatMap((at) =>
      group.flatMap((site) => {
        const outcome = comparison.outcome(thingOf(specimen, site), at);
        if (outcome === comparison.unchanged) return [];
        // Nothing is known of anybody's ties on another site. That must not blur the known sites.
        const isBlurred = site === OTHER_SITE && group.length > 1;
        const { known: nobody } = comparison.unchanged;
        return { at, site, outcome: isBlurred ? { ...outcome, known: nobody } : outcome };
      }),
    );
    if (changes.length === 0) return [];
    const outcome = changes.map((change) => change.outcome).reduce(mergeOutcomes);
    if (isSameOutcome(outcome, comparison.unchanged)) return [];
    const changedOn = group.filter((site) => changes.some((change) => change.site === site));
    const isAlways = new Set(changes.map(({ at }) => at)).size === times.length;
    const finding: Finding = {
      outcome,
      sites: changedOn.length < sites.length ? changedOn : undefined,
      firstAt: isAlways ? undefined : changes[0]!.at,
    };
    const twin = known.find((each) => isSame(each, finding));
    if (!twin) known.push(finding);
    return [twin ?? finding];
  }

  return (specimen) => {
    const bases = sites.map((site) => ({ site, ...comparison.basis(thingOf(specimen, site)) }));
    return [...groupBy(bases, ({ lines }) => lines)].flatMap(([lines, alike]) => {
      const group = alike.map(({ site }) => site);
      const times = alike[0]!.isTimed ? moments : moments.slice(0, 1);
      return cached(byBasis, `${lines} ${group}`, () => findOn(specimen, group, times));
    });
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
