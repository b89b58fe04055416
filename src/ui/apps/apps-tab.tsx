import { useState } from 'preact/hooks';
import type { App, Configuration, Grant } from '../../profile/apps/records.ts';
import { isFor } from '../../store/apps.ts';
import { patternOf } from '../../sync/apps/pattern.ts';
import { Button, Card, Dialog, Disclosure, Notice } from '../design/index.ts';
import { useAction, useStored } from '../hooks.ts';
import { formatDate, formatList, t } from '../i18n.ts';
import { useGranted } from '../settings/grants.ts';
import { AccessDialog, CategoriesDialog, TurnOffDialog } from './app-dialogs.tsx';
import { AppLog } from './app-log.tsx';
import { GrantList } from './grant-list.tsx';
import { appName } from './labels.ts';
import { OptionsForm } from './options-form.tsx';
import { TurnOn, turnOn } from './turn-on.tsx';

const DIALOGS = { access: AccessDialog, categories: CategoriesDialog, turn_off: TurnOffDialog };

function AppCard({ app, grants }: { app: App; grants: Grant[] }) {
  const { origin, addedAt, categories, configurations } = app;
  const [open, setOpen] = useState<keyof typeof DIALOGS>();
  const [edited, setEdited] = useState<Configuration>();
  const isPermitted = useGranted([patternOf(origin)]);
  const permit = useAction(() => turnOn(origin));
  const Open = open && DIALOGS[open];
  const lead = [
    t('apps_since', { date: formatDate(addedAt) }),
    categories.length > 0 && t('apps_in_categories', { names: formatList(categories) }),
  ];
  return (
    <Card
      title={appName(origin)}
      lead={lead.filter(Boolean).join(' · ')}
      actions={(['access', 'categories', 'turn_off'] as const).map((id) => (
        <Button key={id} small onClick={() => setOpen(id)} data-testid={`app-${id}`}>
          {t(`apps_${id}`)}
        </Button>
      ))}
      data-testid={`app-${appName(origin)}`}
    >
      {isPermitted === false && (
        <Notice
          tone="warn"
          actions={
            <Button small onClick={permit.run}>
              {t('sites_allow_again')}
            </Button>
          }
        >
          {t('apps_permission_lost')}
        </Notice>
      )}
      {grants.length > 0 ? <GrantList grants={grants} /> : <p>{t('apps_no_grants')}</p>}
      {configurations.map((configuration) => (
        <div key={configuration.form.id} class="row">
          <Button small icon="settings" onClick={() => setEdited(configuration)}>
            <span class="apps-value">{configuration.form.name}</span>
          </Button>
        </div>
      ))}
      <Disclosure summary={t('apps_log')}>
        <AppLog origin={origin} />
      </Disclosure>
      {Open && <Open app={app} onClose={() => setOpen(undefined)} />}
      {edited && (
        <Dialog title={edited.form.name} onClose={() => setEdited(undefined)}>
          <Notice tone="neutral">{t('apps_options_note', { app: appName(origin) })}</Notice>
          <OptionsForm origin={origin} {...edited} onDone={() => setEdited(undefined)} />
        </Dialog>
      )}
    </Card>
  );
}

export function AppsTab() {
  const [apps = [], grants = []] =
    useStored(['apps', 'grants'], ({ database }) =>
      Promise.all([database.getAll('apps'), database.getAll('grants')]),
    ) ?? [];
  const unused = grants.filter((grant) => !apps.some((app) => isFor(grant, app)));
  return (
    <>
      {apps.map((app) => (
        <AppCard key={app.origin} app={app} grants={grants.filter((grant) => isFor(grant, app))} />
      ))}
      {unused.length > 0 && (
        <Card title={t('apps_unused')} lead={t('apps_unused_lead')}>
          <GrantList grants={unused} />
        </Card>
      )}
      <TurnOn />
    </>
  );
}
