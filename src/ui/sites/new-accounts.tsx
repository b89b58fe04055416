import { updateConnection } from '../../store/connections.ts';
import type { Connection } from '../../store/records.ts';
import { Button, Notice } from '../design/index.ts';
import { useAction } from '../hooks.ts';
import { t } from '../i18n.ts';
import { connectionLabel } from '../labels.ts';
import { navigate } from '../router.ts';
import { connections, store } from '../state.ts';

export function markSeen(connection: string): Promise<void> {
  return updateConnection(store, connection, (edited) => void (edited.isNew = false));
}

function NewAccount({ connection }: { connection: Connection }) {
  const dismiss = useAction(() => markSeen(connection.id));
  const actions = (
    <>
      <Button small variant="quiet" onClick={dismiss.run}>
        {t('sites_new_later')}
      </Button>
      <Button
        small
        variant="primary"
        onClick={() => navigate('review', { connection: connection.id })}
        data-testid="see-plan"
      >
        {t('sites_new_plan')}
      </Button>
    </>
  );
  return (
    <Notice tone="good" icon="plus" actions={actions} data-testid="new-account">
      {t('sites_new', { account: connectionLabel(connection) })}
    </Notice>
  );
}

/** A banner for each account that Hedgerow noticed by itself. */
export function NewAccounts() {
  return (
    <>
      {connections.value
        .filter(({ isNew }) => isNew)
        .map((connection) => (
          <NewAccount key={connection.id} connection={connection} />
        ))}
    </>
  );
}
