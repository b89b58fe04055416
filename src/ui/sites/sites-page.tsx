import { tally } from '../../plan/exposure.ts';
import { Button, Card, LinkButton, Page } from '../design/index.ts';
import { useAction } from '../hooks.ts';
import { t } from '../i18n.ts';
import { plans, type Planned } from '../plans.ts';
import { href } from '../router.ts';
import { ask } from '../state.ts';
import { AccountHeading } from './account-heading.tsx';
import { AccountOptions } from './account-options.tsx';
import { Activity, jobOf } from './activity.tsx';
import { ContactLists } from './contact-lists.tsx';
import { NewAccounts } from './new-accounts.tsx';
import { Published } from './published.tsx';
import { SitePicker } from './site-picker.tsx';

function AccountCard(planned: Planned) {
  const { connection, site, plan } = planned;
  const { id } = connection;
  const sync = useAction(() => ask('sync', { connection: id }), site.id);
  const { fixable } = tally(plan);
  const isHandsOff = site.restricted && !connection.assisted;
  return (
    <Card data-testid={`account-${site.id}`} data-connection={id}>
      <AccountHeading connection={connection}>
        <div class="row tight">
          {!isHandsOff && (
            <Button
              small
              icon="sync"
              busy={sync.busy || jobOf(id) !== undefined}
              onClick={sync.run}
              data-testid="sync-now"
            >
              {t('sites_sync')}
            </Button>
          )}
          {fixable > 0 && (
            <LinkButton
              small
              variant="primary"
              href={href('review', { connection: id })}
              data-testid="review-site"
            >
              {t('review_count', { count: fixable })}
            </LinkButton>
          )}
        </div>
      </AccountHeading>
      <Activity connection={connection} />
      {site.profileItems ? <Published {...planned} /> : <ContactLists connection={id} />}
      {isHandsOff && <p class="small muted">{t('sites_hands_off', { site: site.name })}</p>}
      <details class="disclosure">
        <summary data-testid="account-options">{t('sites_options')}</summary>
        <AccountOptions {...planned} />
      </details>
    </Card>
  );
}

export function SitesPage() {
  return (
    <Page title={t('nav_sites')} lead={t('sites_lead')} data-testid="sites-page">
      <NewAccounts />
      {plans.value.map((planned) => (
        <AccountCard key={planned.connection.id} {...planned} />
      ))}
      <section class="stack">
        <h2>{t(plans.value.length > 0 ? 'sites_add' : 'sites_add_first')}</h2>
        <SitePicker />
      </section>
    </Page>
  );
}
