import type { Grant, Topic } from '../../profile/apps/records.ts';
import type { Cause } from '../../profile/apps/review.ts';
import { shorten } from '../../profile/apps/names.ts';
import { capitalize, formatDate, formatDateTime, formatList, t } from '../i18n.ts';

/** As the address bar has it: a name in another script shows as punycode, and cannot pose. */
export function appName(origin: string): string {
  return new URL(origin).host;
}

/** "Favourite topic (reader.example)": anybody can coin a property, so its home is always named. */
export function propertyLabel(iri: string): string {
  const [, host, name] = /^https?:\/\/([^/#?]+).*[#/]([a-zA-Z][\w-]*)$/.exec(iri) ?? [];
  if (!name) return shorten(iri);
  const words = name.replace(/([a-z])([A-Z])|[_-]/g, '$1 $2').toLowerCase();
  const home = shorten(iri) === iri ? host : shorten(iri).split(':')[0];
  return `${capitalize(words)} (${home})`;
}

export function topicLabel(topic: Topic): string {
  const name = topic.slice(topic.indexOf(':') + 1);
  if (topic.startsWith('property:')) return propertyLabel(name);
  return t(name === 'files' ? 'apps_files' : `card_field_${name}`);
}

export function topicsLabel(topics: Topic[]): string {
  return formatList(topics.map(topicLabel));
}

export function whoLabel(who: Grant['who']): string {
  return 'app' in who ? appName(who.app) : t('apps_who_category', { name: who.category });
}

export function untilLabel(until: number | undefined): string {
  if (until === undefined) return t('apps_until_revoked');
  // A chosen day ends at midnight, which the calendar gives to the day after.
  const endsDay = new Date(until).setHours(0, 0, 0, 0) === until;
  const time = endsDay ? formatDate(until - 1) : formatDateTime(until);
  return t(until > Date.now() ? 'apps_until_time' : 'apps_ended', { time });
}

export function causeLabel({ source, text, document = '' }: Cause): string {
  return t(`apps_cause_${source}`, { text, document });
}
