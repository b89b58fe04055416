/** What two policies decide about one kind of thing. Every answer here is the engine's. */
import { compile } from '../../../policy/index.ts';
import type { Audience, PeopleIndex, PeopleSet, Policy } from '../../../policy/index.ts';
import type { Thing } from '../../../policy/index.ts';
import { isTimed } from './limits.ts';

export const SHIFTS = ['gains', 'gains_preview', 'keeps_preview', 'loses'] as const;
export type Shift = (typeof SHIFTS)[number];
export type Shifts = Record<Shift, PeopleSet>;

export interface Outcome {
  known: Shifts;
  strangers: Shifts;
  /** No rule covered it before, so those who "gain" are simply all who are let in. */
  startsCover: boolean;
  /** No rule covers it any more. Sites are then left as they are, so nobody "loses". */
  endsCover: boolean;
}

function shiftsBy(set: (shift: Shift) => PeopleSet): Shifts {
  return Object.fromEntries(SHIFTS.map((shift) => [shift, set(shift)])) as Shifts;
}

function shiftsBetween(before: Audience, after: Audience, none: PeopleSet): Shifts {
  // An edit leaves most things as they were.
  if (before.full.equals(after.full) && before.preview.equals(after.preview))
    return shiftsBy(() => none);
  return {
    gains: after.full.minus(before.full),
    gains_preview: after.preview.minus(before.preview).minus(before.full),
    keeps_preview: after.preview.and(before.full),
    loses: before.full.or(before.preview).minus(after.full).minus(after.preview),
  };
}

export function isSameOutcome(a: Outcome, b: Outcome): boolean {
  if (a === b) return true;
  return (
    a.startsCover === b.startsCover &&
    a.endsCover === b.endsCover &&
    SHIFTS.every(
      (shift) =>
        a.strangers[shift].equals(b.strangers[shift]) && a.known[shift].equals(b.known[shift]),
    )
  );
}

export function mergeOutcomes(a: Outcome, b: Outcome): Outcome {
  return {
    known: shiftsBy((shift) => a.known[shift].or(b.known[shift])),
    strangers: shiftsBy((shift) => a.strangers[shift].or(b.strangers[shift])),
    startsCover: a.startsCover || b.startsCover,
    endsCover: a.endsCover || b.endsCover,
  };
}

/** The lines that decide a thing under either policy, and whether one of them has a time. */
export interface Basis {
  lines: string;
  isTimed: boolean;
}

export class Comparison {
  readonly unchanged: Outcome;
  #opened: [Policy, Policy] | undefined;

  constructor(
    private readonly before: Policy,
    private readonly after: Policy,
    private readonly known: PeopleIndex,
    private readonly strangers: PeopleIndex,
  ) {
    this.unchanged = {
      known: shiftsBy(() => known.none),
      strangers: shiftsBy(() => strangers.none),
      startsCover: false,
      endsCover: false,
    };
  }

  basis(thing: Thing): Basis {
    const rules = [this.before, this.after].map((policy) => {
      const { grants, denies } = policy.rulesFor(thing);
      return [...grants, ...denies];
    });
    return {
      lines: rules.map((applied) => applied.map(({ line }) => line).join()).join(' '),
      isTimed: rules.flat().some(({ statement }) => isTimed(statement)),
    };
  }

  /** Gives `unchanged` itself where nothing changes. */
  outcome(thing: Thing, at: Date): Outcome {
    const outcome = this.#compare(thing, at);
    return isSameOutcome(outcome, this.unchanged) ? this.unchanged : outcome;
  }

  #compare(thing: Thing, at: Date): Outcome {
    const wasCovered = this.before.rulesFor(thing).covered;
    const isCovered = this.after.rulesFor(thing).covered;
    if (wasCovered && !isCovered) return { ...this.unchanged, endsCover: true };
    const [before, after] = isCovered ? [this.before, this.after] : this.#openedPolicies();
    const shifts = (index: PeopleIndex): Shifts =>
      shiftsBetween(
        before.audience(thing, index, { at }),
        after.audience(thing, index, { at }),
        index.none,
      );
    return {
      known: shifts(this.known),
      strangers: shifts(this.strangers),
      startsCover: isCovered && !wasCovered,
      endsCover: false,
    };
  }

  /** A deny is enforced even on what no rule covers, by taking people out of whoever gets in. */
  #openedPolicies(): [Policy, Policy] {
    // Unlike `everyone`, a trust test cannot be shadowed by a definition.
    const open = (policy: Policy): Policy => compile(`${policy}\ndefault trust >= 0`);
    return (this.#opened ??= [open(this.before), open(this.after)]);
  }
}
