import browser from 'webextension-polyfill';
import { Card, Icon, LinkButton, Notice, Page, Switch, type IconName } from '../design/index.ts';
import { useAction } from '../hooks.ts';
import { t } from '../i18n.ts';
import { href } from '../router.ts';
import { SampleButton } from '../sample/sample-button.tsx';
import { isSample, preferences, setPreferences } from '../state.ts';
import { Backup, Erase } from './backup.tsx';
import { Watching } from './watching.tsx';
import './settings.css';

function Points({ id, icon, points }: { id: string; icon: IconName; points: string[] }) {
  return (
    <div class="stack tight">
      <h3>{t(`settings_${id}`)}</h3>
      <ul class="plain-list stack tight settings-points">
        {points.map((point) => (
          <li key={point}>
            <Icon name={icon} />
            {t(`settings_${id}_${point}`)}
          </li>
        ))}
      </ul>
    </div>
  );
}

function KeepInStep() {
  const change = useAction((keepInStep: boolean) => setPreferences({ keepInStep }));
  return (
    <Card title={t('settings_step')}>
      <Switch
        label={<strong>{t('settings_step_switch')}</strong>}
        hint={t('settings_step_hint')}
        checked={preferences.value.keepInStep}
        onChange={change.run}
        data-testid="keep-in-step"
      />
      <div class="settings-columns">
        <Points id="will" icon="check" points={['narrow', 'reopen', 'list']} />
        <Points id="wont" icon="close" points={['widen', 'drift', 'restricted']} />
      </div>
    </Card>
  );
}

export function SettingsPage() {
  return (
    <Page title={t('nav_settings')} data-testid="settings-page">
      <KeepInStep />
      {isSample.value && <Notice tone="neutral">{t('settings_sample')}</Notice>}
      <fieldset class="stack loose" disabled={isSample.value}>
        <Watching />
        <Backup />
        <Erase />
      </fieldset>
      <Card
        title={t('apps_title')}
        lead={t('apps_entry')}
        actions={
          <LinkButton href={href('apps')} data-testid="open-apps">
            {t('apps_open')}
          </LinkButton>
        }
      />
      <Card title={t('settings_data')}>
        <div class="settings-columns">
          <Points id="stored" icon="lock" points={['records', 'logins', 'plain']} />
          <Points id="sent" icon="globe" points={['sites', 'people', 'apps', 'nothing']} />
        </div>
      </Card>
      <Card
        title={t('settings_version', { version: browser.runtime.getManifest().version })}
        lead={t('settings_language')}
        actions={!isSample.value && <SampleButton />}
      />
    </Page>
  );
}
