import { useState } from 'preact/hooks';
import { sites } from '../../sites/index.ts';
import type { Site } from '../../sites/site.ts';
import { Avatar, Button, toast } from '../design/index.ts';
import { t } from '../i18n.ts';
import { connections } from '../state.ts';
import { SignInDialog } from './sign-in-dialog.tsx';
import { TurnOnDialog } from './turn-on-dialog.tsx';
import { turnOn } from './turn-on.ts';
import './sites.css';

function wayOf(site: Site): string {
  if (site.profileItems) return t('sites_way_publishes');
  if (site.restricted) return t('sites_way_restricted');
  return t(
    site.settings.some(({ mode }) => mode === 'automatic')
      ? 'sites_way_automatic'
      : 'sites_way_guided',
  );
}

function SiteTile({ site, onTurnedOn }: { site: Site; onTurnedOn?(connection: string): void }) {
  const [dialog, setDialog] = useState<{ failure?: unknown }>();
  const [busy, setBusy] = useState(false);
  const isOn = connections.value.some((connection) => connection.site === site.id);
  const action = t(isOn ? 'sites_add_account' : 'sites_turn_on');

  function done(connection: string): void {
    setDialog(undefined);
    toast(t('sites_turned_on', { site: site.name }));
    onTurnedOn?.(connection);
  }

  function start(): void {
    if (!site.origin || site.tokenPage || site.restricted || isOn) return setDialog({});
    setBusy(true);
    turnOn(site, site.origin)
      .then(done, (failure: unknown) => setDialog({ failure }))
      .finally(() => setBusy(false));
  }

  return (
    <li class="site-tile card stack" data-testid={`site-${site.id}`}>
      <div class="row">
        <Avatar square name={site.name} />
        <strong>{site.name}</strong>
        <Button
          small
          busy={busy}
          onClick={start}
          aria-label={`${action}: ${site.name}`}
          data-testid={`turn-on-${site.id}`}
        >
          {action}
        </Button>
      </div>
      <p class="small muted">
        {wayOf(site)} {t(`sites_evidence_${site.evidence}`)}
      </p>
      {dialog && site.signIn && (
        <SignInDialog site={site} onDone={done} onClose={() => setDialog(undefined)} />
      )}
      {dialog && !site.signIn && (
        <TurnOnDialog
          site={site}
          failure={dialog.failure}
          onDone={done}
          onClose={() => setDialog(undefined)}
        />
      )}
    </li>
  );
}

/** Every supported site, each with a button that turns it on. */
export function SitePicker({ onTurnedOn }: { onTurnedOn?(connection: string): void }) {
  return (
    <div class="stack">
      <ul class="site-tiles plain-list">
        {sites.map((site) => (
          <SiteTile key={site.id} site={site} onTurnedOn={onTurnedOn} />
        ))}
      </ul>
      <p class="small muted">{t('sites_evidence_note')}</p>
    </div>
  );
}
