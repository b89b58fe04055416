import { useState } from 'preact/hooks';
import type { Site } from '../../sites/site.ts';
import { Button, Dialog, Notice, TextField } from '../design/index.ts';
import { t } from '../i18n.ts';
import { errorText } from '../labels.ts';
import { signInTo } from './sign-in.ts';

interface Props {
  site: Site;
  onDone(connection: string): void;
  onClose(): void;
}

/** Turns on a site where Hedgerow has a login of its own. */
export function SignInDialog({ site, onDone, onClose }: Props) {
  const [address, setAddress] = useState('');
  const [busy, setBusy] = useState(false);
  const [failure, setFailure] = useState<unknown>();

  function submit(event: Event): void {
    event.preventDefault();
    if (busy) return;
    setBusy(true);
    setFailure(undefined);
    signInTo(site, { address })
      .then(onDone, setFailure)
      .finally(() => setBusy(false));
  }

  return (
    <Dialog
      title={t('sites_turn_on_site', { site: site.name })}
      onClose={onClose}
      data-testid="turn-on-dialog"
    >
      <form class="stack loose" onSubmit={submit}>
        <p class="muted">{t(`${site.id}_sign_in_lead`)}</p>
        <TextField
          label={t(`${site.id}_sign_in_field`)}
          hint={t(`${site.id}_sign_in_hint`)}
          value={address}
          onChange={setAddress}
          autofocus
          data-testid="server"
        />
        <div class="announcer" role="status">
          {busy && <p class="small muted">{t('sites_sign_in_waiting')}</p>}
        </div>
        {failure !== undefined && (
          <Notice tone="warn" role="alert" data-testid="turn-on-problem">
            {errorText(failure, site.id)}
          </Notice>
        )}
        <div class="row tight dialog-actions">
          <Button onClick={onClose}>{t('ui_cancel')}</Button>
          <Button type="submit" variant="primary" busy={busy} data-testid="turn-on-confirm">
            {t('sites_sign_in')}
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
