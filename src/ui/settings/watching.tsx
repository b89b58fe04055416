import browser from 'webextension-polyfill';
import { sites } from '../../sites/index.ts';
import { patternOf } from '../../sync/apps/pattern.ts';
import { Button, Card, Notice, Switch } from '../design/index.ts';
import { useAction, useStored } from '../hooks.ts';
import { formatList, t } from '../i18n.ts';
import { connections, isSample } from '../state.ts';
import { GRANTS, hostsInUse, useGranted, withdraw } from './grants.ts';

function namesOf(hasOrigin: boolean): string {
  return formatList(
    sites.filter(({ origin, signIn }) => !signIn && !!origin === hasOrigin).map(({ name }) => name),
  );
}

export function Watching() {
  const apps = useStored(['apps'], ({ database }) => database.getAllKeys('apps')) ?? [];
  const inUse = [...hostsInUse(isSample.value ? [] : connections.value), ...apps.map(patternOf)];
  const known = useGranted(GRANTS.known);
  const any = useGranted(GRANTS.any);
  const reachesAll = useGranted(inUse);
  const change = useAction((origins: string[], on: boolean) =>
    on ? browser.permissions.request({ origins }) : withdraw(origins, inUse),
  );
  const isImplied = any || (known && GRANTS.known.every((host) => inUse.includes(host)));
  const allow = (
    <Button small onClick={() => change.run(inUse, true)} data-testid="allow-in-use">
      {t('sites_allow_again')}
    </Button>
  );
  return (
    <Card title={t('settings_watch')} lead={t('settings_watch_lead')}>
      <Switch
        label={<strong>{t('settings_watch_known')}</strong>}
        hint={`${t('settings_watch_known_hint', { sites: namesOf(true) })} ${isImplied ? t('settings_watch_implied') : ''}`}
        checked={!!known}
        disabled={isImplied}
        onChange={(on) => change.run(GRANTS.known, on)}
        data-testid="watch-known"
      />
      <Switch
        label={<strong>{t('settings_watch_any')}</strong>}
        hint={t('settings_watch_any_hint', { sites: namesOf(false) })}
        checked={!!any}
        onChange={(on) => change.run(GRANTS.any, on)}
        data-testid="watch-any"
      />
      {reachesAll === false && !change.busy && (
        <Notice tone="warn" role="status" actions={allow}>
          {t('settings_watch_lost')}
        </Notice>
      )}
    </Card>
  );
}
