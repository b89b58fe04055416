import { PolicyError } from '../error.ts';
import type { Positions } from '../language/parse.ts';
import { printStatement } from '../language/print.ts';
import { TRUE, type Literal } from '../logic/circuit.ts';
import type { Default, Line, Rule } from '../syntax.ts';
import type { Scope } from './scope.ts';
import { scheduleOf, type Schedule } from './time.ts';

/** A rule, or the `default` line as an `allow`, ready to evaluate. */
export class CompiledRule<Written extends Rule | Default = Rule | Default> {
  readonly kind: Rule['kind'] = 'allow';
  readonly things: Literal = TRUE;
  readonly people: Literal;
  readonly priority: number = 0;
  readonly schedule: Schedule | undefined;
  private printed: string | undefined;

  constructor(
    readonly line: number,
    readonly statement: Written,
    scope: Scope,
  ) {
    this.people = scope.literal(statement.people, 'people');
    if (statement.kind === 'default') return;
    this.kind = statement.kind;
    this.things = scope.literal(statement.things, 'things');
    this.priority = statement.priority ?? 0;
    this.schedule = scheduleOf(statement);
  }

  get text(): string {
    return (this.printed ??= printStatement(this.statement));
  }
}

/** Each list is in the order of lines. */
export interface Rules {
  grants: CompiledRule<Rule>[];
  denies: CompiledRule<Rule>[];
  fallback?: CompiledRule<Default>;
}

export function compileRules(lines: Line[], positions: Positions, scope: Scope): Rules {
  const rules: Rules = { grants: [], denies: [] };
  for (const { number, statement } of lines) {
    if (statement?.kind === 'default') {
      if (rules.fallback) {
        const first = rules.fallback.line;
        throw new PolicyError('policy_default_twice', positions.get(statement)!, { first });
      }
      rules.fallback = new CompiledRule(number, statement, scope);
    } else if (statement && 'things' in statement) {
      const list = statement.kind === 'deny' ? rules.denies : rules.grants;
      list.push(new CompiledRule(number, statement, scope));
    }
  }
  return rules;
}
