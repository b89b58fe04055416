import { useState } from 'preact/hooks';
import browser from 'webextension-polyfill';
import { addApp, removeApp } from '../../store/apps.ts';
import { patternOf } from '../../sync/apps/pattern.ts';
import { Button, Card, TextField, toast } from '../design/index.ts';
import { useAction } from '../hooks.ts';
import { t } from '../i18n.ts';
import { GRANTS, hostsInUse } from '../settings/grants.ts';
import { serverOrigin } from '../sites/server-origin.ts';
import { connections, isSample, store } from '../state.ts';
import { appName } from './labels.ts';

/** Call it before any `await`: browsers ask for a permission only within the user's click. */
export async function turnOn(origin: string): Promise<void> {
  if (isSample.value) throw new Error(t('ui_sample_refusal'));
  const app = appName(origin);
  if (!(await browser.permissions.request({ origins: [patternOf(origin)] }))) {
    throw new Error(t('apps_permission_refused', { app }));
  }
  await addApp(store, origin);
  toast(t('apps_turned_on', { app }));
}

/** The permission goes too, unless a site, a wider grant or another port of this host needs it. */
export async function turnOff(origin: string): Promise<void> {
  await removeApp(store, origin);
  const others = (await store.database.getAllKeys('apps')).map(patternOf);
  const needed = [...others, ...hostsInUse(connections.value), ...GRANTS.known];
  const pattern = patternOf(origin);
  const hasAll = await browser.permissions.contains({ origins: GRANTS.any });
  if (!hasAll && !needed.includes(pattern))
    await browser.permissions.remove({ origins: [pattern] });
}

export function TurnOn() {
  const [typed, setTyped] = useState('');
  const [error, setError] = useState<string>();
  const submit = useAction(async (event: Event) => {
    event.preventDefault();
    const origin = serverOrigin(typed);
    setError(origin ? undefined : t('apps_address_fault'));
    if (!origin) return;
    await turnOn(origin);
    setTyped('');
  });
  return (
    <Card title={t('apps_add')} lead={t('apps_add_lead')}>
      <form class="row tight apps-inline" onSubmit={submit.run}>
        <div class="grow">
          <TextField
            label={t('apps_address')}
            hideLabel
            placeholder={t('apps_address')}
            value={typed}
            error={error}
            onChange={setTyped}
            data-testid="app-address"
          />
        </div>
        <Button type="submit" variant="primary" busy={submit.busy} data-testid="turn-on-app">
          {t('apps_turn_on')}
        </Button>
      </form>
    </Card>
  );
}
