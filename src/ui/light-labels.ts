/** The labels that need nothing but messages. The popup loads these, and no site's code. */
import type { Value } from '../plan/site-state.ts';
import type { Problem } from '../store/records.ts';
import { capitalize, formatAgo, has, t } from './i18n.ts';

/** The first of these messages that exists, else the id made readable. */
export function labelOf(id: string, ...keys: string[]): string {
  const key = keys.find(has);
  return key ? t(key) : id.replaceAll('_', ' ');
}

export function settingLabel(site: string, setting: string): string {
  return labelOf(setting, `${site}_${setting}`, `target_${setting}`, `card_field_${setting}`);
}

export function optionLabel(site: string, setting: string, option: string): string {
  return labelOf(
    option,
    `${site}_${setting}_${option}`,
    `${site}_option_${option}`,
    `option_${option}`,
  );
}

export function valueLabel(site: string, setting: string, value: Value | undefined): string {
  if (!value) return t('ui_value_unknown');
  const option = optionLabel(site, setting, value.option);
  return value.members ? t('ui_value_members', { option, count: value.members.length }) : option;
}

/** `site` is the site's name. Given its id, it may have words of its own for a problem. */
export function problemAt(problem: Problem, site = t('ui_the_site'), id?: string): string {
  const key = `problem_${problem.kind}`;
  const text = capitalize(t(id && has(`${id}_${key}`) ? `${id}_${key}` : key, { site }));
  if (problem.kind === 'internal' || problem.kind === 'refused')
    return `${text} (${problem.detail})`;
  const waits = problem.retryAt !== undefined && problem.retryAt > Date.now();
  return waits ? `${text} ${t('ui_next_try', { when: formatAgo(problem.retryAt!) })}` : text;
}
