import { VERDICTS } from '../../plan/exposure.ts';
import { planInput } from '../../sync/plan-input.ts';
import { Card, Empty, LinkButton, Notice, Page } from '../design/index.ts';
import { t } from '../i18n.ts';
import { accountsLine } from '../people/labels.ts';
import { plans } from '../plans.ts';
import { NoRules } from '../review/no-rules.tsx';
import { href, route } from '../router.ts';
import { directory, policy } from '../state.ts';
import { Picker, strangerKinds, strangerOf, ViewerAvatar, viewerName } from './picker.tsx';
import { SiteView, VerdictCount } from './site-view.tsx';
import { isStranger, viewOf, type Viewer } from './view.ts';
import './view-as.css';

function Views({ viewer }: { viewer: Viewer }) {
  const views = plans.value.map((planned) => {
    const input = {
      ...planInput(planned.site, planned.connection, new Date()),
      policy: policy.value,
      directory: directory.value,
    };
    return { planned, view: viewOf(input, planned.plan, viewer) };
  });
  const verdicts = views.flatMap(({ planned, view }) => [
    ...view.sights.map(({ verdict }) => verdict),
    ...(planned.plan.allItems ? [] : ['unknown']),
  ]);
  return (
    <div class="stack">
      <section class="card stack" aria-live="polite" data-testid="viewer">
        <div class="row">
          <ViewerAvatar viewer={viewer} />
          <div class="grow">
            <h2 dir="auto">{viewerName(viewer)}</h2>
            {!isStranger(viewer) && <p class="small muted">{accountsLine(viewer)}</p>}
          </div>
        </div>
        <div class="row tight">
          {VERDICTS.map((verdict) => {
            const count = verdicts.filter((each) => each === verdict).length;
            return count > 0 && <VerdictCount key={verdict} verdict={verdict} count={count} />;
          })}
        </div>
      </section>
      {views.map(({ planned, view }) => (
        <SiteView key={planned.connection.id} planned={planned} view={view} />
      ))}
    </div>
  );
}

function NoSites() {
  const add = (
    <LinkButton variant="primary" href={href('sites')}>
      {t('sites_add_first')}
    </LinkButton>
  );
  return (
    <Card>
      <Empty icon="eye" title={t('exposure_empty')} actions={add}>
        {t('exposure_empty_text')}
      </Empty>
    </Card>
  );
}

export function ViewAsPage() {
  const { params } = route.value;
  const wanted = params.get('person');
  const person = wanted ? directory.value.personOf(wanted) : undefined;
  const kind = strangerKinds().find((each) => each === params.get('stranger'));
  const viewer = person ?? strangerOf(kind ?? '');
  return (
    <Page title={t('nav_view_as')} lead={t('view_as_lead')} data-testid="view-as-page">
      {plans.value.length === 0 ? (
        <NoSites />
      ) : (
        <>
          <NoRules />
          {wanted && !person && <Notice tone="warn">{t('view_as_gone')}</Notice>}
          <div class="view-as">
            <Picker current={viewer} />
            <Views viewer={viewer} />
          </div>
        </>
      )}
    </Page>
  );
}
