import { shorten, type Code } from '../english.ts';
import type { Circuit } from '../logic/circuit.ts';
import { Examiner, NO, UNKNOWN, type Questions } from '../people/examiner.ts';
import { checkPerson, type Person } from '../people/person.ts';
import { reasonAbout, whyGoverned, type Reason } from './reasons.ts';
import type { Resolution } from './resolver.ts';
import type { CompiledRule } from './rules.ts';
import { isInTime } from './time.ts';

export type Access = 'full' | 'preview' | 'none';

export interface Decision {
  access: Access;
  covered: boolean;
  /** Why these rules govern, then each deny that bears on the person, then each grant. */
  reasons: Reason[];
}

/** What the decisions about one kind of thing have in common. */
interface Prepared {
  questions: Questions;
  governed: Reason[];
  grants: Outcomes[];
  denies: Outcomes[];
}

/** A rule, with the reasons it has given. Each is worded once, which keeps `decide` fast. */
class Outcomes {
  outOfTime: Reason | undefined;
  notAmong: Reason | undefined;
  overruled: Reason | undefined;
  applies: Reason | undefined;
  outranks: Reason | undefined;
  /** The latest only, as it names the facts. */
  unsure: Reason | undefined;

  constructor(readonly rule: CompiledRule) {}
}

const APPLIES = {
  allow: 'policy_granted',
  preview: 'policy_previewed',
  deny: 'policy_denied',
} as const;

/** Steps 5 to 7 for one person. */
export class Decider {
  private readonly examiner: Examiner;
  private readonly prepared = new WeakMap<Resolution, Prepared>();
  private readonly outcomes = new Map<CompiledRule, Outcomes>();

  constructor(circuit: Circuit) {
    this.examiner = new Examiner(circuit);
  }

  decide(resolution: Resolution, person: Person, clock: number): Decision {
    checkPerson(person);
    const { questions, governed, grants, denies } =
      this.prepared.get(resolution) ?? this.prepare(resolution);
    this.examiner.examine(person, questions);
    const reasons = governed.slice();
    let barrier = -Infinity;
    for (const deny of denies) {
      if (this.applies(deny, clock, reasons)) barrier = Math.max(barrier, deny.rule.priority);
    }
    let access: Access = 'none';
    for (const grant of grants) {
      if (!this.survives(grant, clock, barrier, reasons)) continue;
      if (access !== 'full') access = grant.rule.kind === 'allow' ? 'full' : 'preview';
    }
    return { access, covered: grants.length > 0, reasons };
  }

  private applies(deny: Outcomes, clock: number, reasons: Reason[]): boolean {
    const { rule } = deny;
    const value = this.examiner.valueOf(rule.people);
    if (value === NO) return false;
    const inTime = isInTime(rule.schedule, clock);
    if (!inTime) reasons.push((deny.outOfTime ??= reasonAbout(rule, 'policy_deny_out_of_time')));
    else if (value === UNKNOWN) reasons.push(this.unsure(deny, 'policy_denied_unsure'));
    else reasons.push((deny.applies ??= reasonAbout(rule, APPLIES.deny)));
    return inTime;
  }

  private survives(grant: Outcomes, clock: number, barrier: number, reasons: Reason[]): boolean {
    const failure = this.failureOf(grant, clock, barrier);
    reasons.push(failure ?? (grant.applies ??= reasonAbout(grant.rule, APPLIES[grant.rule.kind])));
    if (!failure && barrier > -Infinity) {
      reasons.push((grant.outranks ??= reasonAbout(grant.rule, 'policy_outranks')));
    }
    return !failure;
  }

  private failureOf(grant: Outcomes, clock: number, barrier: number): Reason | undefined {
    const { rule } = grant;
    if (!isInTime(rule.schedule, clock)) {
      return (grant.outOfTime ??= reasonAbout(rule, 'policy_out_of_time'));
    }
    const value = this.examiner.valueOf(rule.people);
    if (value === NO) return (grant.notAmong ??= reasonAbout(rule, 'policy_not_among'));
    if (value === UNKNOWN) return this.unsure(grant, 'policy_not_sure');
    if (rule.priority > barrier) return undefined;
    return (grant.overruled ??= reasonAbout(rule, 'policy_overruled'));
  }

  private unsure(outcomes: Outcomes, code: Code): Reason {
    const { rule, unsure } = outcomes;
    const facts = shorten(this.examiner.unknownFacts(rule.people).join(', '));
    if (unsure?.params.facts === facts) return unsure;
    return (outcomes.unsure = reasonAbout(rule, code, { facts }));
  }

  private prepare(resolution: Resolution): Prepared {
    const { grants, denies, site } = resolution;
    const people = [...grants, ...denies].map((rule) => rule.people);
    const prepared = {
      questions: this.examiner.prepare(people, site),
      governed: whyGoverned(resolution),
      grants: grants.map((rule) => this.outcomesOf(rule)),
      denies: denies.map((rule) => this.outcomesOf(rule)),
    };
    this.prepared.set(resolution, prepared);
    return prepared;
  }

  private outcomesOf(rule: CompiledRule): Outcomes {
    if (!this.outcomes.has(rule)) this.outcomes.set(rule, new Outcomes(rule));
    return this.outcomes.get(rule)!;
  }
}
