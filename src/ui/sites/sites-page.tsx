import { Card, Page } from '../design/index.ts';
import { t } from '../i18n.ts';
import { connectionLabel } from '../labels.ts';
import { connections } from '../state.ts';

export function SitesPage() {
  return (
    <Page title={t('nav_sites')}>
      {connections.value.map((connection) => (
        <Card key={connection.id} title={connectionLabel(connection)} />
      ))}
    </Page>
  );
}
