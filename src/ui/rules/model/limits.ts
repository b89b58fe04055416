/** A rule's dates, hours and priority, as the fields of a form hold them. */
import type { Default, Rule } from '../../../policy/index.ts';

export type Limits = Record<'from' | 'until' | 'start' | 'end' | 'priority', string>;

type Clauses = Pick<Rule, 'from' | 'until' | 'during' | 'priority'>;

export function isTimed(rule: Rule | Default): boolean {
  return rule.kind !== 'default' && Boolean(rule.from ?? rule.until ?? rule.during);
}

export function limitsOf({ from = '', until = '', during, priority }: Clauses): Limits {
  // A time field has no 24:00.
  const end = during?.end === '24:00' ? '00:00' : (during?.end ?? '');
  return { from, until, start: during?.start ?? '', end, priority: String(priority ?? '') };
}

/** Half a time span is refused, not dropped: the rule would then hold all day. */
export function hoursFault({ start, end }: Limits): 'half' | 'same' | undefined {
  if (!start !== !end) return 'half';
  return start && start === end && end !== '00:00' ? 'same' : undefined;
}

export function clausesOf({ from, until, start, end, priority }: Limits): Clauses {
  return {
    ...(from && { from }),
    ...(until && { until }),
    ...(start && end && { during: { start, end: end === '00:00' ? '24:00' : end } }),
    ...(priority && { priority: Number(priority) }),
  };
}
