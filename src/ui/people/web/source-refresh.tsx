/** What a source on the web has beyond the others: it can be read again, and that can fail. */
import type { Source, SourcedContact } from '../../../people/contact.ts';
import { hasCard } from '../../../profile/card/their-card.ts';
import { Button, Notice, toast } from '../../design/index.ts';
import { useAction } from '../../hooks.ts';
import { t } from '../../i18n.ts';
import { refreshDocument, refreshWebIds } from './reading.ts';

export function RefreshButton({
  source,
  contacts,
}: {
  source: Source;
  contacts: SourcedContact[];
}) {
  const refresh = useAction(async () => {
    if (source.url) return (await refreshDocument(source, false)) && toast(t('people_web_fresh'));
    const count = await refreshWebIds(contacts.filter(hasCard).map(({ id }) => id));
    return count > 0
      ? toast(t('people_web_not_read', { count }), 'warn')
      : toast(t('people_web_fresh'));
  });
  return (
    <Button
      small
      icon="sync"
      busy={refresh.busy}
      onClick={refresh.run}
      data-testid="refresh-source"
    >
      {t('people_web_refresh')}
    </Button>
  );
}

export function SourceProblem({ source }: { source: Source }) {
  const accept = useAction(() => refreshDocument(source, true));
  const { problem } = source;
  if (!problem) return null;
  return (
    <Notice
      tone="warn"
      role="status"
      data-testid="source-problem"
      actions={
        problem.code === 'web_shrunk' && (
          <Button small busy={accept.busy} onClick={accept.run}>
            {t('people_web_accept')}
          </Button>
        )
      }
    >
      {t(problem.code, problem.params)} {t('people_web_kept')}
    </Notice>
  );
}
