/** Where each rule bears. A sentence alone would hide that the most specific rule governs. */
import { cached } from '../../../plan/cached.ts';
import { compile, printLine } from '../../../policy/index.ts';
import type { AppliedRule, Policy, Statement } from '../../../policy/index.ts';
import type { CardFile } from '../../../profile/card/card.ts';
import { isMark } from '../../../profile/card/things.ts';
import { keyOf } from './expression-edits.ts';
import type { Outline } from './outline.ts';
import { sitesOf, specimenKey, specimensOf, thingOf, widerKeys } from './specimens.ts';

export interface RuleReach {
  /** The lines that govern some of its things in its place. */
  givesWayTo: Set<number>;
  /** The other grants on some of its things. For a deny: only those that outrank it. */
  beside: Set<number>;
  sites: Set<string>;
  /** The built-in things that it bears on, at least in part. */
  things: Set<string>;
}

export interface Reach {
  byLine: Map<number, RuleReach>;
  /** The built-in things that no rule covers, on some site at least. */
  uncovered: Set<string>;
  /** False when there were too many mixes of facts to try them all. */
  isComplete: boolean;
}

export function reachOf(
  policy: Policy,
  outline: Outline,
  connected: string[],
  files?: CardFile[],
): Reach {
  // A deny applies however general it is, so as denies the grants show whether their things hold.
  const asDenies = compile(
    policy.lines.map(({ statement }) => printLine({ statement: asDeny(statement) })).join('\n'),
  );
  const { all, isComplete } = specimensOf([outline], files);
  const reach: Reach = { byLine: new Map(), uncovered: new Set(), isComplete };
  const of = (line: number): RuleReach =>
    cached(reach.byLine, line, () => ({
      givesWayTo: new Set<number>(),
      beside: new Set<number>(),
      sites: new Set<string>(),
      things: new Set<string>(),
    }));
  for (const site of sitesOf([outline], connected)) {
    const displaced = new Map<string, number[]>();
    for (const specimen of all) {
      const [name, thing] = [keyOf(specimen[0]!), thingOf(specimen, site)];
      const isSingle = specimen.map(keyOf).some(isMark);
      const { covered, grants, denies } = policy.rulesFor(thing);
      if (!covered && specimen.length === 1 && !isSingle) reach.uncovered.add(name);
      for (const rule of [...grants, ...denies]) {
        const { sites, things, beside } = of(rule.line);
        sites.add(site);
        if (!isSingle) things.add(name);
        for (const other of grants) if (holdsBeside(other, rule)) beside.add(other.line);
      }

      const governing = grants.map(({ line }) => line);
      const holding = asDenies.rulesFor(thing).denies.map(({ line }) => line);
      const own = holding.filter((line) => !governing.includes(line));
      displaced.set(specimenKey(specimen), own);
      // A rule that gave way in a wider case did not give way to whatever governs this one.
      const earlier = widerKeys(specimen).flatMap((key) => displaced.get(key) ?? []);
      for (const line of own.filter((each) => !earlier.includes(each))) {
        const { beside, givesWayTo } = of(line);
        const exceptions = governing.filter((other) => !beside.has(other));
        for (const other of exceptions.length > 0 ? exceptions : governing) givesWayTo.add(other);
      }
    }
  }
  return reach;
}

function holdsBeside(grant: AppliedRule, { line, statement }: AppliedRule): boolean {
  if (statement.kind !== 'deny') return grant.line !== line;
  return priorityOf(grant.statement) > priorityOf(statement);
}

function priorityOf(statement: Statement): number {
  return ('things' in statement && statement.priority) || 0;
}

function asDeny(statement: Statement | undefined): Statement | undefined {
  if (!statement || 'name' in statement) return statement;
  if (statement.kind === 'default' || statement.kind === 'deny') return undefined;
  return { kind: 'deny', things: statement.things, people: statement.people };
}
