import { Page, Tabs } from '../design/index.ts';
import { t } from '../i18n.ts';
import { navigate, route } from '../router.ts';
import { ConsoleTab } from '../statements/console-tab.tsx';
import { DocumentsTab } from '../statements/documents-tab.tsx';
import { AppsTab } from './apps-tab.tsx';
import { StoredTab } from './stored-tab.tsx';
import './apps.css';

const TABS = { apps: AppsTab, stored: StoredTab, documents: DocumentsTab, console: ConsoleTab };
const IDS = Object.keys(TABS) as (keyof typeof TABS)[];

export function AppsPage() {
  const selected = IDS.find((id) => id === route.value.params.get('tab')) ?? 'apps';
  const Panel = TABS[selected];
  return (
    <Page title={t('apps_title')} lead={t('apps_lead')} data-testid="apps-page">
      <Tabs
        label={t('apps_title')}
        tabs={IDS.map((id) => ({ id, label: t(`apps_tab_${id}`) }))}
        selected={selected}
        onSelect={(tab) => navigate('apps', { tab })}
      >
        <Panel />
      </Tabs>
    </Page>
  );
}
