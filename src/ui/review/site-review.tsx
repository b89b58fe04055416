import type { ComponentChildren } from 'preact';
import { useMemo } from 'preact/hooks';
import { tally } from '../../plan/exposure.ts';
import type { Change } from '../../plan/plan.ts';
import { Button, Card } from '../design/index.ts';
import { stepsOf } from '../guide/steps.ts';
import { useAction } from '../hooks.ts';
import { t } from '../i18n.ts';
import { openGuide } from '../open-guide.ts';
import type { Planned } from '../plans.ts';
import { href } from '../router.ts';
import { AccountHeading } from '../sites/account-heading.tsx';
import { Activity, isPlanMoving } from '../sites/activity.tsx';
import { ActionRow } from './action-row.tsx';
import { ChangeRow } from './change-row.tsx';
import { Drift, Exception } from './drift.tsx';
import { Outcome } from './outcome.tsx';
import { sectionsOf, type Row } from './rows.ts';

const DRIFTS_SHOWN = 10;

/** "Nothing to change" must not be taken for "nothing is exposed". */
function NothingToChange({ plan, site }: Planned) {
  const { exposed, unknown } = tally(plan);
  return (
    <p class="muted" data-testid="nothing-to-change">
      {t('review_nothing', { site: site.name })}{' '}
      {exposed > 0 && `${t('review_still_exposed', { count: exposed })} `}
      {unknown > 0 && `${t('review_still_unknown', { count: unknown })} `}
      <a href={href('exposure')} data-testid="see-exposure">
        {t('review_see_exposure')}
      </a>
    </p>
  );
}

function GuideOffer({
  planned: { connection, site },
  due,
  children,
}: {
  planned: Planned;
  due: number;
  children: ComponentChildren;
}) {
  const guide = useAction(() => openGuide(connection.id));
  return (
    <section class="review-guided stack">
      <div class="row">
        <div class="grow">
          <h3>{due > 0 ? t('review_guided', { count: due }) : t('review_guided_optional')}</h3>
          <p class="small muted">{t('review_guided_lead', { site: site.name })}</p>
        </div>
        <Button small icon="external" onClick={guide.run} data-testid="open-guide">
          {t('review_open_guide')}
        </Button>
      </div>
      {children && (
        <details class="disclosure small">
          <summary>{t('review_guided_show')}</summary>
          {children}
        </details>
      )}
    </section>
  );
}

function Changes({ planned, chosen }: { planned: Planned; chosen: Change[] }) {
  const { plan, site } = planned;

  const rows = useMemo(() => sectionsOf(plan), [plan]);
  const steps = stepsOf(plan);
  const due = steps.filter(({ optional }) => !optional).length;
  const keys = new Set(chosen.map(({ key }) => key));
  const drifted = plan.settings.filter(({ drift }) => drift);
  const excepted = plan.settings.filter((entry) => entry.excepted);
  const list = (section: Row[], View = ChangeRow) => (
    <ul class="divided">
      {section.map((row) => (
        <View key={row.id} planned={planned} row={row} chosen={keys} />
      ))}
    </ul>
  );
  return (
    <>
      {drifted.slice(0, DRIFTS_SHOWN).map((entry) => (
        <Drift key={entry.key} planned={planned} entry={entry} />
      ))}
      {site.profileItems && plan.changes.some(({ ticked }) => !ticked) && (
        <p class="muted">{t(`${site.id}_review_lead`)}</p>
      )}
      {rows.suggested && list(rows.suggested)}
      {rows.people && list(rows.people, ActionRow)}
      {steps.length > 0 && (
        <GuideOffer planned={planned} due={due}>
          {rows.guided && list(rows.guided)}
        </GuideOffer>
      )}
      {!rows.suggested && due === 0 && !rows.people && <NothingToChange {...planned} />}
      {rows.optional && (
        <details class="disclosure" data-testid="optional">
          <summary>{t('review_optional', { count: rows.optional.length })}</summary>
          {list(rows.optional)}
        </details>
      )}
      {excepted.length > 0 && (
        <details class="disclosure" data-testid="exceptions">
          <summary>{t('review_exceptions', { count: excepted.length })}</summary>
          <ul class="plain-list stack">
            {excepted.map((entry) => (
              <Exception key={entry.key} planned={planned} entry={entry} />
            ))}
          </ul>
        </details>
      )}
    </>
  );
}

export function SiteReview({ planned, chosen }: { planned: Planned; chosen: Change[] }) {
  const { connection, site } = planned;
  const isWorking = isPlanMoving(connection);
  return (
    <Card data-testid={`review-${site.id}`} data-connection={connection.id}>
      <AccountHeading connection={connection} />
      <div class="announcer" role="status">
        <Outcome connection={connection} />
      </div>
      <Activity connection={connection} />
      {(connection.readAt || !isWorking) && (
        <fieldset class="review-changes stack loose" disabled={isWorking}>
          <Changes planned={planned} chosen={chosen} />
        </fieldset>
      )}
    </Card>
  );
}
