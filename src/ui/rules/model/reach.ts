/** Where each rule bears. A sentence alone would hide that the most specific rule governs. */
import { cached } from '../../../plan/cached.ts';
import { compile, printLine, type Policy, type Statement } from '../../../policy/index.ts';
import { keyOf } from './expression-edits.ts';
import type { Outline } from './outline.ts';
import { sitesOf, specimensOf, thingOf } from './specimens.ts';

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
}

export function reachOf(policy: Policy, outline: Outline, connected: string[]): Reach {
  // A deny applies however general it is, so as denies the grants show whether their things hold.
  const asDenies = compile(
    policy.lines.map(({ statement }) => printLine({ statement: asDeny(statement) })).join('\n'),
  );
  const reach: Reach = { byLine: new Map(), uncovered: new Set() };
  const of = (line: number): RuleReach =>
    cached(reach.byLine, line, () => ({
      givesWayTo: new Set<number>(),
      beside: new Set<number>(),
      sites: new Set<string>(),
      things: new Set<string>(),
    }));
  const sites = sitesOf([outline], connected);
  for (const specimen of specimensOf([outline]).all) {
    const name = keyOf(specimen[0]!);
    for (const site of sites) {
      const thing = thingOf(specimen, site);
      const { covered, grants, denies } = policy.rulesFor(thing);
      if (!covered && specimen.length === 1) reach.uncovered.add(name);
      for (const { line, statement } of [...grants, ...denies]) {
        const floor = statement.kind === 'deny' ? priorityOf(statement) : -Infinity;
        for (const other of grants) {
          if (other.line !== line && priorityOf(other.statement) > floor)
            of(line).beside.add(other.line);
        }
        of(line).sites.add(site);
        of(line).things.add(name);
      }
      const governing = grants.map(({ line }) => line);
      for (const { line } of asDenies.rulesFor(thing).denies) {
        if (governing.includes(line)) continue;
        for (const other of governing) of(line).givesWayTo.add(other);
      }
    }
  }
  return reach;
}

function priorityOf(statement: Statement): number {
  return ('things' in statement && statement.priority) || 0;
}

function asDeny(statement: Statement | undefined): Statement | undefined {
  if (!statement || 'name' in statement) return statement;
  if (statement.kind === 'default' || statement.kind === 'deny') return undefined;
  return { kind: 'deny', things: statement.things, people: statement.people };
}
