/** Who gains and who loses what, if one policy takes the place of another. */
import { cached } from '../../../plan/cached.ts';
import type { SiteModel } from '../../../plan/setting.ts';
import type { PeopleIndex, PeopleSet, Policy } from '../../../policy/index.ts';
import type { CardFile } from '../../../profile/card/card.ts';
import { Comparison, SHIFTS } from './comparison.ts';
import type { Shift } from './comparison.ts';
import { keyOf } from './expression-edits.ts';
import { examiner, type Finding } from './findings.ts';
import { Outline } from './outline.ts';
import { sitesOf, specimenKey, specimensOf, widerKeys } from './specimens.ts';
import type { Specimen } from './specimens.ts';
import { Strangers, type Stranger } from './strangers.ts';

export interface ImpactOptions {
  /** Those of the user's profile. */
  files?: CardFile[];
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

const MAX_MOMENTS = 32;

export function impactOf(before: Policy, after: Policy, options: ImpactOptions): Impact {
  const outlines = [new Outline(before.lines), new Outline(after.lines)];
  const specimens = specimensOf(outlines, options.files);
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
