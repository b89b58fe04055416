import { useState } from 'preact/hooks';
import { CARD_SITE } from '../../profile/card/things.ts';
import type { TaskResult } from '../../sync/apps/engine.ts';
import { perform } from '../apps/use-task.ts';
import { Button, Card, Dialog, download, Notice, TextField } from '../design/index.ts';
import { useAction } from '../hooks.ts';
import { t } from '../i18n.ts';
import { connections } from '../state.ts';
import { Notes } from './notes.tsx';

/** What does not carry over is shown before there is a file to rely on. */
export function PpoExport() {
  const own = connections.value.find(({ site }) => site === CARD_SITE);
  const [typed, setTyped] = useState(own?.account.id ?? '');
  const [error, setError] = useState<string>();
  const [made, setMade] = useState<TaskResult<'exportPpo'>>();
  const make = useAction(async (event: Event) => {
    event.preventDefault();
    const owner = typed.trim();
    const isWebId = /^https?:\/\/[^\s<>"{}|^`\\]+$/.test(owner) && URL.canParse(owner);
    setError(isWebId ? undefined : t('ppo_owner_fault'));
    if (isWebId) setMade(await perform('exportPpo', { owner }));
  });
  return (
    <Card title={t('ppo_title')} lead={t('ppo_lead')}>
      <form class="stack" onSubmit={make.run}>
        <TextField
          label={t('ppo_owner')}
          hint={t('ppo_owner_hint')}
          value={typed}
          error={error}
          onChange={setTyped}
          data-testid="ppo-owner"
        />
        <div class="row">
          <Button type="submit" busy={make.busy} data-testid="export-ppo">
            {t('ppo_export')}
          </Button>
        </div>
      </form>
      {made && (
        <Dialog
          wide
          title={t('ppo_title')}
          onClose={() => setMade(undefined)}
          actions={
            <Button
              variant="primary"
              icon="download"
              onClick={() => download('hedgerow-ppo.ttl', made.turtle, 'text/turtle')}
              data-testid="save-ppo"
            >
              {t('ppo_save')}
            </Button>
          }
        >
          {made.losses.length === 0 ? (
            <Notice tone="good">{t('ppo_whole')}</Notice>
          ) : (
            <Notice tone="warn" title={t('ppo_losses')} data-testid="ppo-losses">
              <Notes notes={made.losses} />
            </Notice>
          )}
          <p class="muted">{t('ppo_private')}</p>
        </Dialog>
      )}
    </Card>
  );
}
