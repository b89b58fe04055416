import { useState } from 'preact/hooks';
import { BackupError, exportBackup } from '../../store/backup.ts';
import { Button, Card, FileButton, TextField, download, toast } from '../design/index.ts';
import { t } from '../i18n.ts';
import { href } from '../router.ts';
import { store } from '../state.ts';
import { erase, restore } from './data.ts';
import { FormDialog } from './form-dialog.tsx';

function ExportDialog({ onClose }: { onClose(): void }) {
  const [passphrase, setPassphrase] = useState('');
  const [repeated, setRepeated] = useState('');

  async function save(): Promise<void> {
    if (passphrase && passphrase !== repeated) throw new Error(t('settings_passphrases_differ'));
    const name = `hedgerow-backup-${new Date().toISOString().slice(0, 10)}.json`;
    download(name, await exportBackup(store, passphrase || undefined));
    onClose();
  }

  return (
    <FormDialog
      title={t('settings_export')}
      confirm={t('ui_save')}
      onSubmit={save}
      onClose={onClose}
    >
      <p>{t('settings_export_text')}</p>
      <TextField
        type="password"
        label={t('settings_passphrase_optional')}
        hint={t('settings_passphrase_hint')}
        value={passphrase}
        onChange={setPassphrase}
        autofocus
        data-testid="passphrase"
      />
      {passphrase && (
        <TextField
          type="password"
          label={t('settings_passphrase_again')}
          value={repeated}
          onChange={setRepeated}
          data-testid="passphrase-again"
        />
      )}
    </FormDialog>
  );
}

function ImportDialog({ file, onClose }: { file: File; onClose(): void }) {
  /** Undefined until the file turns out to need one. */
  const [passphrase, setPassphrase] = useState<string>();

  async function replace(): Promise<void> {
    try {
      await restore(file, passphrase || undefined);
    } catch (error) {
      const isLocked = error instanceof BackupError && error.code === 'backup_needs_passphrase';
      if (isLocked && passphrase === undefined) return setPassphrase('');
      throw error;
    }
    onClose();
    toast(t('settings_imported'));
  }

  return (
    <FormDialog
      danger
      title={t('settings_import_title')}
      confirm={t('settings_import_confirm')}
      onSubmit={replace}
      onClose={onClose}
    >
      <p>{t('settings_import_text', { file: file.name })}</p>
      <p class="muted">{t('settings_import_note')}</p>
      {passphrase !== undefined && (
        <div role="status">
          <TextField
            type="password"
            label={t('backup_needs_passphrase')}
            value={passphrase}
            onChange={setPassphrase}
            data-testid="passphrase"
          />
        </div>
      )}
    </FormDialog>
  );
}

export function Backup() {
  const [isExporting, setExporting] = useState(false);
  const [file, setFile] = useState<File>();
  return (
    <Card title={t('settings_backup')} lead={t('settings_backup_lead')}>
      <div class="row tight">
        <Button icon="download" onClick={() => setExporting(true)} data-testid="export-backup">
          {t('settings_export')}
        </Button>
        <FileButton
          accept=".json,application/json"
          onFiles={([chosen]) => setFile(chosen)}
          data-testid="import-backup"
        >
          {t('settings_import')}
        </FileButton>
      </div>
      {isExporting && <ExportDialog onClose={() => setExporting(false)} />}
      {file && <ImportDialog file={file} onClose={() => setFile(undefined)} />}
    </Card>
  );
}

async function eraseAndRestart(): Promise<void> {
  await erase();
  // The page's own memory holds drafts and things to undo.
  history.replaceState(null, '', href(''));
  location.reload();
}

export function Erase() {
  const [isAsking, setAsking] = useState(false);
  const button = (
    <Button variant="danger" icon="trash" onClick={() => setAsking(true)} data-testid="erase">
      {t('settings_erase')}
    </Button>
  );
  return (
    <Card title={t('settings_start_over')} lead={t('settings_erase_lead')} actions={button}>
      {isAsking && (
        <FormDialog
          danger
          title={t('settings_erase_title')}
          confirm={t('settings_erase')}
          onSubmit={eraseAndRestart}
          onClose={() => setAsking(false)}
        >
          <p>{t('settings_erase_text')}</p>
          <p class="muted">{t('settings_erase_note')}</p>
        </FormDialog>
      )}
    </Card>
  );
}
