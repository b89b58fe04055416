import { useState } from 'preact/hooks';
import type { Site } from '../../sites/site.ts';
import { Button, Checkbox, Dialog, LinkButton, Notice, TextField } from '../design/index.ts';
import { has, t } from '../i18n.ts';
import { errorText } from '../labels.ts';
import { OpenSiteButton } from './activity.tsx';
import { serverOrigin } from './server-origin.ts';
import { turnOn } from './turn-on.ts';

export function restrictedNotice(site: Site): string {
  return t(has(`${site.id}_notice`) ? `${site.id}_notice` : 'sites_restricted_notice', {
    site: site.name,
  });
}

interface Props {
  site: Site;
  /** Why an attempt without this dialog failed. */
  failure?: unknown;
  onDone(connection: string): void;
  onClose(): void;
}

/** Asks what a site needs before it is turned on: a server, a token, or the user's opt-in. */
export function TurnOnDialog({ site, failure: firstFailure, onDone, onClose }: Props) {
  const [server, setServer] = useState('');
  const [token, setToken] = useState('');
  const [assisted, setAssisted] = useState(false);
  const [tried, setTried] = useState(false);
  const [busy, setBusy] = useState(false);
  const [failure, setFailure] = useState(firstFailure);
  const origin = site.origin ?? serverOrigin(server);
  const names = { site: site.name };

  function submit(event: Event): void {
    event.preventDefault();
    setTried(true);
    if (!origin || busy) return;
    setBusy(true);
    setFailure(undefined);
    turnOn(site, origin, { token: token.trim() || undefined, assisted })
      .then(onDone, setFailure)
      .finally(() => setBusy(false));
  }

  return (
    <Dialog title={t('sites_turn_on_site', names)} onClose={onClose} data-testid="turn-on-dialog">
      <form class="stack loose" onSubmit={submit}>
        <p class="muted">{t('sites_turn_on_lead', names)}</p>
        {!site.origin && (
          <TextField
            label={t('sites_server')}
            hint={t('sites_server_hint')}
            error={tried && !origin ? t('sites_server_error') : undefined}
            value={server}
            onChange={setServer}
            autofocus
            data-testid="server"
          />
        )}
        {site.tokenPage && (
          <div class="stack">
            <TextField
              type="password"
              label={t('sites_token')}
              hint={t('sites_token_hint', names)}
              value={token}
              onChange={setToken}
              data-testid="token"
            />
            <div>
              <LinkButton small icon="external" href={site.tokenPage}>
                {t('sites_token_create', names)}
              </LinkButton>
            </div>
          </div>
        )}
        {site.restricted && (
          <div class="stack">
            <p>{t('sites_assisted_hint')}</p>
            <div class="opt-in" data-testid="restricted-notice">
              <Checkbox
                label={t('sites_assisted', names)}
                hint={restrictedNotice(site)}
                checked={assisted}
                onChange={setAssisted}
                data-testid="opt-in"
              />
            </div>
          </div>
        )}
        {failure !== undefined && (
          <Notice
            tone="warn"
            role="alert"
            data-testid="turn-on-problem"
            actions={origin && <OpenSiteButton site={site.id} origin={origin} />}
          >
            {errorText(failure, site.id)}
          </Notice>
        )}
        <div class="row tight dialog-actions">
          <Button onClick={onClose}>{t('ui_cancel')}</Button>
          <Button type="submit" variant="primary" busy={busy} data-testid="turn-on-confirm">
            {t('sites_turn_on')}
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
