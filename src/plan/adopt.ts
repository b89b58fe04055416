/** Turns one site's present settings into a first policy, so that they carry to the next site. */
import { parseExpr, printExpr } from '../policy/index.ts';
import type { Expr } from '../policy/index.ts';
import { optionOf } from './audience.ts';
import { groupBy } from '../people/multimap.ts';
import type { SettingPlan, SitePlan } from './plan.ts';

/**
 * Left out are what the user never chose (fixed settings), single posts, unread settings, and
 * lists, whose members mean nothing on another site. Those things stay not covered.
 */
export function policyFromSite({ settings }: SitePlan): string {
  const values = new Map(settings.map(({ key, reading }) => [key, reading?.value.option]));

  function audienceOf({ setting, reading }: SettingPlan): string | undefined {
    const value = reading?.value;
    if (!value || value.members || setting.perItem || setting.mode === 'fixed') return undefined;
    const option = optionOf(setting, value);
    if (value.admits !== undefined || !option || option.list) return value.admits;
    const { needs, admits } = option;
    return needs && values.get(needs.setting) !== needs.option ? needs.otherwise : admits;
  }

  const grants = settings.flatMap((plan) => {
    const people = audienceOf(plan);
    if (people === undefined) return [];
    return plan.setting.guards.map((guard) => ({ things: guard.join(' and '), people }));
  });
  return [...groupBy(grants, ({ things }) => things)]
    .map(
      ([things, each]) =>
        `allow ${things} to ${printExpr(narrowest(each.map(({ people }) => people)))}\n`,
    )
    .join('');
}

/** Where several settings guard one thing, the rule keeps to all of them. */
function narrowest(audiences: string[]): Expr {
  const distinct = [...new Set(audiences)];
  const limits = distinct.includes('nobody')
    ? ['nobody']
    : distinct.filter((each) => each !== 'everyone');
  const operands = (limits.length > 0 ? limits : ['everyone']).map((each) => parseExpr(each));
  return operands.length === 1 ? operands[0]! : { kind: 'and', operands };
}
