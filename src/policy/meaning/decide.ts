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

/** A reason names this many unknown facts at most. */
const NAMED_FACTS = 5;

/** The reasons that one rule can give. Each is worded once, which keeps `decide` fast. */
class Outcomes {
  private readonly worded = new Map<Code, Reason>();

  constructor(readonly rule: CompiledRule) {}

  reason(code: Code): Reason {
    let reason = this.worded.get(code);
    if (!reason) this.worded.set(code, (reason = reasonAbout(this.rule, code)));
    return reason;
  }
}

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
    const value = this.examiner.valueOf(deny.rule.people);
    if (value === NO) return false;
    const inTime = isInTime(deny.rule.schedule, clock);
    if (!inTime) reasons.push(deny.reason('policy_deny_out_of_time'));
    else if (value === UNKNOWN) reasons.push(this.unsure(deny.rule, 'policy_denied_unsure'));
    else reasons.push(deny.reason('policy_denied'));
    return inTime;
  }

  private survives(grant: Outcomes, clock: number, barrier: number, reasons: Reason[]): boolean {
    const { rule } = grant;
    const value = this.examiner.valueOf(rule.people);
    if (!isInTime(rule.schedule, clock)) reasons.push(grant.reason('policy_out_of_time'));
    else if (value === NO) reasons.push(grant.reason('policy_not_among'));
    else if (value === UNKNOWN) reasons.push(this.unsure(rule, 'policy_not_sure'));
    else if (rule.priority <= barrier) reasons.push(grant.reason('policy_overruled'));
    else {
      reasons.push(grant.reason(rule.kind === 'allow' ? 'policy_granted' : 'policy_previewed'));
      if (barrier > -Infinity) reasons.push(grant.reason('policy_outranks'));
      return true;
    }
    return false;
  }

  private unsure(rule: CompiledRule, code: Code): Reason {
    const facts = this.examiner.unknownFacts(rule.people, NAMED_FACTS);
    return reasonAbout(rule, code, { facts: shorten(facts.join(', ')) });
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
