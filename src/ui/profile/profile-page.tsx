import { useState } from 'preact/hooks';
import { FIELDS } from '../../profile/card/fields.ts';
import { itemsOf } from '../../profile/card/things.ts';
import { Button, Card, Page } from '../design/index.ts';
import { t } from '../i18n.ts';
import { card as storedCard } from '../state.ts';
import { ExportDialog } from './export-dialog.tsx';
import { FieldRow } from './field-row.tsx';
import { FilesCard } from './files-card.tsx';
import { PodNotice } from './on-pod.tsx';
import '../rules/rules.css';
import '../rules/builder/builder.css';
import './profile.css';

export function ProfilePage() {
  const card = storedCard.value;
  const [isExporting, setExporting] = useState(false);
  return (
    <Page
      title={t('nav_profile')}
      lead={t('profile_lead')}
      data-testid="profile-page"
      actions={
        itemsOf(card).length > 0 && (
          <Button icon="download" onClick={() => setExporting(true)} data-testid="export-card">
            {t('profile_export')}
          </Button>
        )
      }
    >
      <PodNotice />
      <Card title={t('profile_details')}>
        <ul class="divided">
          {FIELDS.map((field) => (
            <FieldRow key={field.id} field={field} entries={card.values[field.id]} />
          ))}
        </ul>
      </Card>
      <FilesCard card={card} />
      {isExporting && <ExportDialog card={card} onClose={() => setExporting(false)} />}
    </Page>
  );
}
