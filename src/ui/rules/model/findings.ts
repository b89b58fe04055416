/** What changes for one kind of thing, gathered over sites and times. */
import { cached } from '../../../plan/cached.ts';
import { isSameOutcome, mergeOutcomes, type Comparison, type Outcome } from './comparison.ts';
import { OTHER_SITE, thingOf, type Specimen } from './specimens.ts';

export interface Finding {
  outcome: Outcome;
  /** Absent when it holds on every site. */
  sites?: string[];
  /** For a change that holds only some of the time: when it first does. */
  firstAt?: Date;
}

interface SiteFinding extends Omit<Finding, 'sites'> {
  site: string;
  /** The lines that decide it there. */
  lines: string;
}

function isSame(a: Finding, b: Finding): boolean {
  return (
    a.firstAt === b.firstAt &&
    a.sites?.join() === b.sites?.join() &&
    isSameOutcome(a.outcome, b.outcome)
  );
}

/** The same rules are at work, or other rules with the same effect on every kind of stranger. */
function isAlike(a: SiteFinding, b: SiteFinding): boolean {
  if (a.firstAt !== b.firstAt) return false;
  return a.lines === b.lines || isSameOutcome(a.outcome, { ...b.outcome, known: a.outcome.known });
}

/** `moments` start with now. Equal findings come back as one and the same object. */
export function examiner(
  comparison: Comparison,
  sites: string[],
  moments: Date[],
): (specimen: Specimen) => Finding[] {
  const { unchanged } = comparison;
  const known: Finding[] = [];
  const byLines = new Map<string, Finding[]>();

  function overTime(specimen: Specimen, site: string, times: Date[]): Finding | undefined {
    const changes = times
      .map((at) => ({ at, outcome: comparison.outcome(thingOf(specimen, site), at) }))
      .filter(({ outcome }) => outcome !== unchanged);
    if (!changes[0]) return undefined;
    return {
      outcome: changes.map(({ outcome }) => outcome).reduce(mergeOutcomes),
      firstAt: changes.length < times.length ? changes[0].at : undefined,
    };
  }

  function overSites(alike: SiteFinding[]): Finding {
    // Nothing is known of anybody's ties on another site. That must not blur the known sites.
    const outcomes = alike.map(({ site, outcome }) =>
      site === OTHER_SITE && alike.length > 1 ? { ...outcome, known: unchanged.known } : outcome,
    );
    const finding: Finding = {
      outcome: outcomes.reduce(mergeOutcomes),
      sites: alike.length < sites.length ? alike.map(({ site }) => site) : undefined,
      firstAt: alike[0]!.firstAt,
    };
    const twin = known.find((each) => isSame(each, finding));
    if (!twin) known.push(finding);
    return twin ?? finding;
  }

  return (specimen) => {
    const bases = sites.map((site) => ({ site, ...comparison.basis(thingOf(specimen, site)) }));
    return cached(byLines, bases.map(({ lines }) => lines).join(';'), () => {
      const groups: SiteFinding[][] = [];
      for (const { site, lines, isTimed } of bases) {
        const change = overTime(specimen, site, isTimed ? moments : moments.slice(0, 1));
        if (!change) continue;
        const found = { ...change, site, lines };
        const group = groups.find(([first]) => isAlike(first!, found));
        if (group) group.push(found);
        else groups.push([found]);
      }
      return groups.map(overSites);
    });
  };
}
