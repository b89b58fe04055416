import type { Cause, Row, Verdict } from '../../profile/apps/review.ts';
import { Badge, Button, Checkbox, type IconName, type Tone } from '../design/index.ts';
import { t } from '../i18n.ts';
import { causeLabel } from './labels.ts';
import { StatementFacts } from './statement-facts.tsx';

/** Each has a word and a shape too, so that colour is never the only sign. */
const LOOKS: Record<Verdict | 'exception', { tone: Tone; icon: IconName }> = {
  allowed: { tone: 'good', icon: 'check' },
  denied: { tone: 'bad', icon: 'close' },
  undecided: { tone: 'warn', icon: 'question' },
  exception: { tone: 'info', icon: 'alert' },
};

interface Props {
  row: Row;
  isTicked: boolean;
  onTick(ticked: boolean): void;
  /** Where what is allowed can be taken back. */
  onRefuse?(): void;
}

export function ValueRow({ row, isTicked, onTick, onRefuse }: Props) {
  const { text, verdict, causes, statement, replaced } = row;
  const state = verdict === 'denied' && isTicked ? 'exception' : verdict;
  const wordsFor = (cause: Cause) =>
    verdict === 'undecided' ? t('apps_left_out', { text: cause.text }) : causeLabel(cause);
  const value = <bdi class="apps-value">{text}</bdi>;
  return (
    <li class={`apps-row stack tight tone-${LOOKS[state].tone}`} data-testid={`row-${verdict}`}>
      <div class="apps-row-head">
        {verdict === 'undecided' ? (
          <Checkbox label={value} checked={isTicked} onChange={onTick} data-testid="tick" />
        ) : (
          value
        )}
        <Badge {...LOOKS[state]}>{t(`apps_verdict_${state}`)}</Badge>
      </div>
      {statement && <StatementFacts statement={statement} />}
      {replaced !== undefined && <p class="small">{t('apps_replaces', { text: replaced })}</p>}
      {row.isPartial && <p class="small">{t('apps_partial')}</p>}
      {(causes.length > 0 || verdict === 'allowed' || row.isPartial) && (
        <div class="row tight spread">
          <p class="small muted grow">{[...new Set(causes.map(wordsFor))].join(' ')}</p>
          {verdict === 'denied' && (
            <Button small onClick={() => onTick(!isTicked)} data-testid="exception">
              {t(isTicked ? 'apps_no_exception' : 'apps_make_exception')}
              <span class="visually-hidden">: {text}</span>
            </Button>
          )}
          {(verdict === 'allowed' || row.isPartial) && onRefuse && (
            <Button small onClick={onRefuse} data-testid="withhold">
              {t('apps_withhold')}
              <span class="visually-hidden">: {text}</span>
            </Button>
          )}
        </div>
      )}
    </li>
  );
}
