import { useEffect } from 'preact/hooks';
import type { Change } from '../../plan/plan.ts';
import { Button, Card, Empty, LinkButton, Page } from '../design/index.ts';
import { useAction } from '../hooks.ts';
import { t } from '../i18n.ts';
import { errorText } from '../labels.ts';
import { plans, type Planned } from '../plans.ts';
import { href, route } from '../router.ts';
import { isPlanMoving } from '../sites/activity.tsx';
import { markSeen } from '../sites/new-accounts.tsx';
import { apply, ticks } from './choices.ts';
import { NoRules } from './no-rules.tsx';
import { chosenChanges, isTicked } from './rows.ts';
import { SiteReview } from './site-review.tsx';
import './review.css';

interface Choice {
  planned: Planned;
  chosen: Change[];
}

/** One site's failure does not hold up another. */
async function applyAll(choices: Choice[]): Promise<void> {
  // The button is about to go, so the focus moves to where the progress will show.
  document.getElementById(choices[0]!.planned.connection.id)?.focus();
  const failures = new Set<string>();
  for (const {
    planned: { connection, site },
    chosen,
  } of choices) {
    await apply(connection.id, chosen).catch((error) => failures.add(errorText(error, site.id)));
  }
  if (failures.size > 0) throw new Error([...failures].join(' '));
}

function ApplyBar({ choices }: { choices: Choice[] }) {
  const idle = choices.filter(({ planned }) => !isPlanMoving(planned.connection));
  const ready = idle.filter(({ chosen }) => chosen.length > 0);
  const send = useAction(() => applyAll(ready));
  const offered = idle.flatMap(({ planned: { plan } }) =>
    plan.changes
      .filter(({ mode }) => mode !== 'guided')
      .map((change) => isTicked(plan, change, ticks.value)),
  );
  const count = ready.reduce((sum, { chosen }) => sum + chosen.length, 0);
  const held = offered.filter(Boolean).length - count;
  if (count + held === 0) return null;
  return (
    <div class="apply-bar row">
      <p class="grow small muted">
        {held > 0 ? t('review_held', { count: held }) : t('review_apply_note')}
      </p>
      <Button
        variant="primary"
        icon="check"
        disabled={count === 0}
        busy={send.busy}
        onClick={send.run}
        data-testid="apply"
      >
        {t('review_apply', { count })}
      </Button>
    </div>
  );
}

export function ReviewPage() {
  const only = plans.value.filter(
    ({ connection }) => connection.id === route.value.params.get('connection'),
  );
  const shown = only.length > 0 ? only : plans.value;
  const choices = shown.map((planned) => ({
    planned,
    chosen: chosenChanges(planned.plan, ticks.value),
  }));
  useEffect(() => {
    for (const { connection } of shown) if (connection.isNew) void markSeen(connection.id);
  }, [route.value]);

  const showAll = shown.length < plans.value.length && (
    <LinkButton variant="quiet" href={href('review')}>
      {t('review_all_sites')}
    </LinkButton>
  );
  return (
    <Page
      title={t('nav_review')}
      lead={t('review_lead')}
      actions={showAll}
      data-testid="review-page"
    >
      {shown.length === 0 && (
        <Card>
          <Empty
            icon="globe"
            title={t('review_no_sites')}
            actions={
              <LinkButton variant="primary" href={href('sites')}>
                {t('sites_add_first')}
              </LinkButton>
            }
          >
            {t('review_no_sites_text')}
          </Empty>
        </Card>
      )}
      {shown.length > 0 && <NoRules />}
      {choices.map((choice) => (
        <SiteReview key={choice.planned.connection.id} {...choice} />
      ))}
      <ApplyBar choices={choices} />
    </Page>
  );
}
