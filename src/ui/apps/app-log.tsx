import type { LogEntry } from '../../profile/apps/records.ts';
import { useStored } from '../hooks.ts';
import { formatDateTime, t } from '../i18n.ts';
import { topicsLabel } from './labels.ts';

function wordsFor({ event, given, withheld, error }: LogEntry): string {
  if (error) return t(`apps_log_error_${error}`);
  const topics = topicsLabel(given);
  if (!['read', 'store'].includes(event)) return t(`apps_log_${event}`, { topics });
  const words = [t(`apps_log_${event}${topics ? '' : '_nothing'}`, { topics })];
  if (withheld.length > 0) words.push(t('apps_log_withheld', { topics: topicsLabel(withheld) }));
  return words.join(' ');
}

export function AppLog({ origin }: { origin: string }) {
  const entries = useStored(['appLog'], ({ database }) =>
    database.getAllFromIndex('appLog', 'origin', origin),
  );
  if (entries?.length === 0) return <p class="muted">{t('apps_log_empty')}</p>;
  return (
    <ul class="divided apps-lines" data-testid="app-log">
      {entries
        ?.toSorted((a, b) => b.at - a.at)
        .map((entry) => (
          <li key={entry.id} class="row spread">
            <span class="grow">{wordsFor(entry)}</span>
            <span class="small muted">
              {entry.times > 1 && `${t('apps_log_times', { count: entry.times })} `}
              {formatDateTime(entry.at)}
            </span>
          </li>
        ))}
    </ul>
  );
}
