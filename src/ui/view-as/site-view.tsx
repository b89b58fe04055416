import { Fragment } from 'preact';
import { useState } from 'preact/hooks';
import { VERDICTS, type Verdict } from '../../plan/exposure.ts';
import { THING_NAMES } from '../../policy/vocabulary.ts';
import { Badge, Icon, Notice, VERDICT_LOOKS } from '../design/index.ts';
import { thingsOf } from '../exposure/findings.ts';
import { readingText, sentenceAt } from '../exposure/wording.ts';
import { capitalize, formatList, has, t } from '../i18n.ts';
import {
  isPost,
  namesLabel,
  reachLabel,
  relationLabel,
  settingLabel,
  thingLabel,
  valueLabel,
} from '../labels.ts';
import type { Planned } from '../plans.ts';
import { AccountHeading } from '../sites/account-heading.tsx';
import type { Sight, View } from './view.ts';

function reasonsText({ reasons }: Sight): string[] {
  const sentences = reasons.flatMap(({ code, line }) => {
    const key = code.replace('policy_', 'view_as_why_');
    return has(key) ? t(key, { rule: line ? sentenceAt(line) : '' }) : [];
  });
  return [...new Set(sentences)];
}

function Explanation({ planned, sight }: { planned: Planned; sight: Sight }) {
  const {
    entries: [entry],
    today,
  } = sight;
  const { site } = planned;
  const { id } = entry.setting;
  return (
    <dl class="facts small">
      <dt>{t('exposure_value')}</dt>
      <dd>{valueLabel(site.id, id, entry.reading?.value)}</dd>
      <dt>{t('exposure_now')}</dt>
      <dd>
        {entry.now ? capitalize(reachLabel(entry.now)) : t('ui_value_unknown')}
        {has(`view_as_means_${today}`) && <p>{t(`view_as_means_${today}`, { site: site.name })}</p>}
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
  );
}

function SightRow({ planned, sight }: { planned: Planned; sight: Sight }) {
  // Counting who gets in is slow among many people, so it waits until it is asked for.
  const [isOpen, setOpen] = useState(false);
  const { entries, today, intent, verdict } = sight;
  const [entry] = entries;
  const { site } = planned;
  const { id } = entry.setting;
  const items = isPost(entry.item)
    ? t('review_posts', { count: entries.length })
    : namesLabel(entries.flatMap(({ item }) => item?.label || []));
  return (
    <details
      class="sight"
      data-testid={`sight-${id}`}
      onToggle={({ currentTarget }) => setOpen(currentTarget.open)}
    >
      <summary>
        <span class="sight-name">
          <strong>{thingsOf(entry).map(thingLabel).join(', ')}</strong>
          <span class="small muted">
            {settingLabel(site.id, id)}
            {items && ` · ${items}`}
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
      {isOpen && <Explanation planned={planned} sight={sight} />}
    </details>
  );
}

function Sights({ planned, sights }: { planned: Planned; sights: Sight[] }) {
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

export function VerdictCount({ verdict, count }: { verdict: Verdict; count: number }) {
  return <Badge {...VERDICT_LOOKS[verdict]}>{t(`view_as_group_${verdict}`, { count })}</Badge>;
}

function thingsIn(sights: Sight[]): string[] {
  const things = new Set(sights.flatMap(({ entries }) => thingsOf(entries[0])));
  return THING_NAMES.filter((name) => things.has(name)).map(thingLabel);
}

function Overview({ relations = [], sights }: View) {
  const ties = relations.filter((name) => name !== 'signed_in' && name !== 'mutual');
  const reached = thingsIn(sights.filter(({ today }) => today === 'yes'));
  // Only what the site itself keeps them out of goes unnamed.
  const unsure = thingsIn(sights.filter(({ today }) => today !== 'no'));
  const lines = {
    ties: capitalize(formatList(ties.map(relationLabel))),
    reaches: reached.join(', ') || t('view_as_reaches_nothing'),
    may_reach: unsure.filter((thing) => !reached.includes(thing)).join(', '),
  };
  return (
    <dl class="facts">
      {Object.entries(lines)
        .filter(([, text]) => text)
        .map(([term, text]) => (
          <Fragment key={term}>
            <dt>{t(`view_as_${term}`)}</dt>
            <dd>{text}</dd>
          </Fragment>
        ))}
    </dl>
  );
}

export function SiteView({ planned, view }: { planned: Planned; view: View }) {
  const { connection, site, plan } = planned;
  const groups = VERDICTS.map((verdict) => ({
    verdict,
    sights: view.sights.filter((sight) => sight.verdict === verdict),
  })).filter(({ sights }) => sights.length > 0);
  return (
    <section class="card stack" data-testid={`view-${site.id}`}>
      <AccountHeading connection={connection} />
      {!view.relations && (
        <Notice icon="question">{t('view_as_no_account', { site: site.name })}</Notice>
      )}
      {!plan.allItems && (
        <Notice icon="question">{t('exposure_posts_unread', { site: site.name })}</Notice>
      )}
      <Overview {...view} />
      <div>
        {groups.map(({ verdict, sights }) => (
          <details
            key={verdict}
            class="sights"
            open={verdict === 'exposed'}
            data-testid={`sights-${verdict}`}
          >
            <summary>
              <VerdictCount verdict={verdict} count={sights.length} />
            </summary>
            <Sights planned={planned} sights={sights} />
          </details>
        ))}
      </div>
    </section>
  );
}
