/** One suggestion in full. It stays in place from one to the next, and so keeps the keyboard. */
import { useRef } from 'preact/hooks';
import type { Person } from '../../../people/directory.ts';
import { Badge, Button, Icon, IconButton, Notice } from '../../design/index.ts';
import { useAction } from '../../hooks.ts';
import { formatNumber, t } from '../../i18n.ts';
import { AccountLine } from '../identity.tsx';
import { accountsOf } from '../labels.ts';
import { PersonPanel } from '../person-panel.tsx';
import { peopleBehind, undoLast } from '../state.ts';
import type { OpenSuggestion } from './state.ts';

export function StrengthMark({
  suggestion: { cautions, strength },
}: {
  suggestion: OpenSuggestion;
}) {
  return cautions.length > 0 ? (
    <Badge tone="warn" icon="alert">
      {t('people_strength_caution')}
    </Badge>
  ) : (
    <Badge tone={strength === 'strong' ? 'good' : strength === 'likely' ? 'info' : 'neutral'}>
      {t(`people_strength_${strength}`)}
    </Badge>
  );
}

function Cautions({
  suggestion,
  onRival,
}: {
  suggestion: OpenSuggestion;
  onRival(rival: Person): void;
}) {
  const rivals = peopleBehind(suggestion.rivals).filter((one) => !suggestion.people.includes(one));
  return (
    <Notice tone="warn" data-testid="cautions">
      <div class="stack tight">
        {suggestion.cautions.map(({ code }) => (
          <p key={code}>{t(code)}</p>
        ))}
        {rivals.map((rival) => (
          <div key={rival.id} class="row tight" data-testid="rival">
            <span class="muted">{t('people_also_suggested')}</span>
            <strong dir="auto">{rival.name}</strong>
            {accountsOf(rival).map((account) => (
              <AccountLine key={account.key} account={account} />
            ))}
            <Button small onClick={() => onRival(rival)}>
              {t('people_see_rival')}
            </Button>
          </div>
        ))}
      </div>
    </Notice>
  );
}

interface CardProps {
  suggestion: OpenSuggestion;
  position: number;
  total: number;
  onAnswer(same: boolean): unknown;
  onMove(by: number): void;
  onRival(rival: Person): void;
}

export function SuggestionCard({
  suggestion,
  position,
  total,
  onAnswer,
  onMove,
  onRival,
}: CardProps) {
  const card = useRef<HTMLElement>(null);
  const undo = useAction(undoLast);
  const isFlagged = suggestion.cautions.length > 0;
  const [yes, no, back] = ['same', 'not_same', 'undo'].map((name) => t(`people_key_${name}`));

  function decide(same: boolean): void {
    card.current?.focus();
    onAnswer(same);
  }

  // The second half of a double click would answer the next suggestion.
  const onClick = (same: boolean) => (event: MouseEvent) => event.detail > 1 || decide(same);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    // A key that is held down must not answer what nobody has read.
    const key = event.repeat ? '' : event.key.toUpperCase();
    if (step) onMove(step);
    else if (key === no) decide(false);
    else if (key === back) void undo.run();
    else if (key !== yes) return;
    // Nor may a run of quick answers carry a flagged one along: that takes Enter as well.
    else if (isFlagged) card.current?.querySelector<HTMLElement>('[data-testid=accept]')?.focus();
    else decide(true);
    event.preventDefault();
  }

  return (
    <section
      ref={card}
      id="suggestion"
      class="card stack people-suggestion"
      aria-labelledby="suggestion-title"
      aria-describedby="suggestion-keys"
      tabIndex={0}
      onKeyDown={onKeyDown}
      data-testid="suggestion"
    >
      <header class="row spread">
        <div class="row tight">
          <h2 id="suggestion-title">{t('people_same_question')}</h2>
          <StrengthMark suggestion={suggestion} />
        </div>
        <div class="row tight">
          <IconButton icon="back" label={t('people_previous')} onClick={() => onMove(-1)} />
          <span class="small muted">
            {t('people_some_of', { count: position + 1, total: formatNumber(total) })}
          </span>
          <IconButton icon="arrow" label={t('people_next')} onClick={() => onMove(1)} />
        </div>
      </header>
      <div class="stack" aria-live="polite" aria-atomic="true">
        <div class="people-compare">
          {suggestion.people.map((person, side) => (
            <PersonPanel key={side} person={person} />
          ))}
        </div>
        <ul class="plain-list stack tight">
          {suggestion.evidence.map(({ code, params, copyable }) => (
            <li key={code} class={`people-evidence tone-${copyable ? 'neutral' : 'good'}`}>
              <Icon name={copyable ? 'info' : 'check_circle'} />
              <span>
                {t(code, params)}{' '}
                {copyable && <span class="small muted">{t('people_copyable')}</span>}
              </span>
            </li>
          ))}
        </ul>
        {isFlagged && <Cautions suggestion={suggestion} onRival={onRival} />}
      </div>
      <footer class="row spread">
        <div class="row tight">
          <Button
            variant={isFlagged ? 'secondary' : 'primary'}
            icon="link"
            onClick={onClick(true)}
            data-testid="accept"
          >
            {t('people_same')}
          </Button>
          <Button icon="close" onClick={onClick(false)} data-testid="reject">
            {t('people_not_same')}
          </Button>
        </div>
        <p id="suggestion-keys" class="small muted people-keys">
          <span>
            <kbd>{yes}</kbd> {isFlagged && <kbd>↵</kbd>} {t('people_same')}
          </span>
          <span>
            <kbd>{no}</kbd> {t('people_not_same')}
          </span>
          <span>
            <kbd>→</kbd> {t('people_next')}
          </span>
          <span>
            <kbd>{back}</kbd> {t('people_undo')}
          </span>
        </p>
      </footer>
    </section>
  );
}
