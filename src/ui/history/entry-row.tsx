import type { Value } from '../../plan/site-state.ts';
import type { JournalEntry } from '../../store/records.ts';
import { Badge, Icon, IconButton, type IconName, type Tone } from '../design/index.ts';
import { t } from '../i18n.ts';
import { standingOf, type Standing } from './syncs.ts';
import { ruleText, subjectOf, valueOf } from './wording.ts';

const LOOKS: Record<Standing, { tone: Tone; icon: IconName }> = {
  applied: { tone: 'good', icon: 'check' },
  confirmed: { tone: 'warn', icon: 'person' },
  pending: { tone: 'info', icon: 'question' },
  not_applied: { tone: 'bad', icon: 'alert' },
  undone: { tone: 'neutral', icon: 'undo' },
  superseded: { tone: 'warn', icon: 'edit' },
};

export function FromTo({ entry, from, to }: { entry: JournalEntry; from?: Value; to?: Value }) {
  return (
    <p class="history-values">
      <span class="muted">
        <span class="visually-hidden">{t('review_from')} </span>
        {valueOf(entry, from)}
      </span>
      <Icon name="arrow" />
      <span>
        <span class="visually-hidden">{t('review_to')} </span>
        {valueOf(entry, to)}
      </span>
    </p>
  );
}

export function EntryRow({ entry, onUndo }: { entry: JournalEntry; onUndo?: () => void }) {
  const standing = standingOf(entry);
  const subject = subjectOf(entry);
  return (
    <div class="history-entry" data-testid={`entry-${entry.target.setting}`}>
      <div class="grow">
        <strong>{subject}</strong>
        <FromTo entry={entry} from={entry.before} to={entry.after} />
        {entry.rules.length > 0 && <p class="small muted">{entry.rules.map(ruleText).join(' ')}</p>}
        {standing === 'superseded' && <p class="small">{t('history_superseded_text')}</p>}
      </div>
      <div class="history-standing">
        <Badge {...LOOKS[standing]}>{t(`history_${standing}`)}</Badge>
        {onUndo && (
          <IconButton
            icon="undo"
            label={t('history_undo_this', { subject })}
            onClick={onUndo}
            data-testid="undo-entry"
          />
        )}
      </div>
    </div>
  );
}
