import { Badge, Icon, Notice, VERDICT_LOOKS } from '../design/index.ts';
import { thingsOf } from '../exposure/findings.ts';
import { readingText, sentenceAt } from '../exposure/wording.ts';
import { capitalize, formatList, has, t } from '../i18n.ts';
import { reachLabel, relationLabel, settingLabel, thingLabel, valueLabel } from '../labels.ts';
import type { Planned } from '../plans.ts';
import { AccountHeading } from '../sites/account-heading.tsx';
import type { Sight, View } from './view.ts';

function reasonsText({ reasons }: Sight): string[] {
  const sentences = reasons.flatMap(({ code, line }) => {
    const key = code.replace('policy_', 'view_as_why_');
    return has(key) ? t(key, { rule: line ? sentenceAt(line).replace(/\.$/, '') : '' }) : [];
  });
  return [...new Set(sentences)];
}

function SightRow({ planned, sight }: { planned: Planned; sight: Sight }) {
  const { entries, today, intent, verdict } = sight;
  const [entry] = entries;
  const { site } = planned;
  const { id } = entry.setting;
  const posts = entry.item ? ` · ${t('review_posts', { count: entries.length })}` : '';
  return (
    <details class="sight" data-testid={`sight-${id}`} data-verdict={verdict}>
      <summary>
        <span class="sight-name">
          <strong>{thingsOf(entry).map(thingLabel).join(', ')}</strong>
          <span class="small muted">
            {settingLabel(site.id, id)}
            {posts}
          </span>
        </span>
        <span>
          <span class="visually-hidden">{t('view_as_today')}: </span>
          <Badge {...VERDICT_LOOKS[verdict]}>{t(`view_as_today_${today}`)}</Badge>
        </span>
        <span class="small">
          <span class="sight-term">{t('view_as_intent')}: </span>
          {t(`view_as_intent_${intent}`)}
        </span>
        <Icon name="chevron_down" />
      </summary>
      <dl class="facts small">
        <dt>{t('exposure_value')}</dt>
        <dd>{valueLabel(site.id, id, entry.reading?.value)}</dd>
        <dt>{t('exposure_now')}</dt>
        <dd>
          {entry.now ? capitalize(reachLabel(entry.now)) : t('ui_value_unknown')}
          {has(`view_as_means_${today}`) && (
            <p>{t(`view_as_means_${today}`, { site: site.name })}</p>
          )}
        </dd>
        <dt>{t('view_as_intent')}</dt>
        <dd data-testid="reasons">
          {reasonsText(sight).map((line) => (
            <p key={line}>{line}</p>
          ))}
        </dd>
        <dt>{t('exposure_evidence')}</dt>
        <dd>{readingText(planned, entry)}</dd>
      </dl>
    </details>
  );
}

function Sights({ planned, sights }: { planned: Planned; sights: Sight[] }) {
  if (sights.length === 0) return null;
  return (
    <div>
      <div class="sight-columns small muted" aria-hidden="true">
        <span>{t('exposure_thing')}</span>
        <span>{t('view_as_today')}</span>
        <span>{t('view_as_intent')}</span>
      </div>
      {sights.map((sight) => (
        <SightRow key={sight.entries[0].key} planned={planned} sight={sight} />
      ))}
    </div>
  );
}

function Group({ kind, ...rest }: { kind: string; planned: Planned; sights: Sight[] }) {
  if (rest.sights.length === 0) return null;
  return (
    <details class="disclosure" data-testid={`sights-${kind}`}>
      <summary>{t(`view_as_group_${kind}`, { count: rest.sights.length })}</summary>
      <Sights {...rest} />
    </details>
  );
}

export function SiteView({ planned, view }: { planned: Planned; view: View }) {
  const { connection, site, plan } = planned;
  const ties = view.relations?.filter((name) => name !== 'signed_in' && name !== 'mutual') ?? [];
  const group = (...verdicts: Sight['verdict'][]) => ({
    planned,
    sights: view.sights.filter(({ verdict }) => verdicts.includes(verdict)),
  });
  return (
    <section class="card stack" data-testid={`view-${site.id}`}>
      <AccountHeading connection={connection} />
      {ties.length > 0 && <p>{t('view_as_ties', { who: formatList(ties.map(relationLabel)) })}</p>}
      {!view.relations && (
        <Notice icon="question">{t('view_as_no_account', { site: site.name })}</Notice>
      )}
      {!plan.allItems && (
        <Notice icon="question">{t('exposure_posts_unread', { site: site.name })}</Notice>
      )}
      <Sights {...group('exposed')} />
      <Group kind="unknown" {...group('unknown')} />
      <Group kind="not_covered" {...group('not_covered')} />
      <Group kind="qualified" {...group('qualified')} />
      <Group kind="safe" {...group('safe')} />
    </section>
  );
}
