/** The foot of a step: what the user can answer, and what came of it. */
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Setting } from '../../plan/setting.ts';
import type { Value } from '../../plan/site-state.ts';
import { Button, Notice, SelectField } from '../design/index.ts';
import { t } from '../i18n.ts';
import { optionLabel } from '../labels.ts';
import type { Planned } from '../plans.ts';
import { ticks } from '../review/choices.ts';
import { consentId } from '../review/rows.ts';
import { OUTCOME_LOOKS } from './outcomes.ts';
import type { Outcome } from './outcomes.ts';
import type { Step } from './steps.ts';

/** Stands for an option that we do not know, whose audience is therefore unknown. */
const OTHER = 'unknown';

interface Answering {
  busy: boolean;
  onAnswer(value: Value): unknown;
}

export function Answer({
  planned: { site, plan },
  step: { change, entry },
  onSkip,
  ...answering
}: Answering & { planned: Planned; step: Step; onSkip(): void }) {
  const [isTelling, setTelling] = useState(false);
  return (
    <>
      {change && !isTelling ? (
        <Button
          variant="primary"
          icon="check"
          busy={answering.busy}
          disabled={!!change.consent && !ticks.value.get(consentId(plan, change))}
          onClick={() => answering.onAnswer(change.after)}
          data-testid="guide-done"
        >
          {t('guide_done')}
        </Button>
      ) : (
        entry && <Tell site={site.id} setting={entry.setting} {...answering} />
      )}
      <div class="row tight spread">
        {change && entry && (
          <Button
            variant="quiet"
            small
            onClick={() => setTelling(!isTelling)}
            data-testid="guide-tell"
          >
            {t(isTelling ? 'ui_back' : 'guide_something_else')}
          </Button>
        )}
        <Skip onClick={onSkip} />
      </div>
    </>
  );
}

export function Skip({ onClick }: { onClick(): void }) {
  return (
    <Button variant="quiet" small onClick={onClick} data-testid="guide-skip">
      {t('guide_skip')}
    </Button>
  );
}

/** Lets the user say what is set now. */
function Tell({ site, setting, busy, onAnswer }: Answering & { site: string; setting: Setting }) {
  const [option, setOption] = useState('');
  const choices = [...setting.options.map(({ id }) => id), OTHER].map((value) => ({
    value,
    label: optionLabel(site, setting.id, value),
  }));
  return (
    <>
      <SelectField
        label={t('guide_what_is_set')}
        value={option}
        onChange={setOption}
        options={[{ value: '', label: t('guide_choose') }, ...choices]}
        data-testid="guide-value"
      />
      <Button
        variant="primary"
        busy={busy}
        disabled={!option}
        onClick={() => onAnswer({ option })}
        data-testid="guide-save"
      >
        {t('ui_save')}
      </Button>
    </>
  );
}

export function Result({
  outcome,
  site,
  value,
}: {
  outcome: Outcome;
  site: string;
  value: string;
}) {
  return (
    <Notice
      {...OUTCOME_LOOKS[outcome]}
      title={t(`guide_${outcome}`)}
      data-testid={`guide-${outcome}`}
    >
      {t(`guide_${outcome}_text`, { site, value })}
    </Notice>
  );
}

/** It takes the place of the button that had the keyboard's focus. */
export function Ended({ onNext, onBack }: { onNext(): void; onBack(): void }) {
  const holder = useRef<HTMLDivElement>(null);
  useEffect(() => holder.current?.querySelector('button')?.focus(), []);
  return (
    <div ref={holder} class="stack">
      <Button variant="primary" icon="arrow" onClick={onNext} data-testid="guide-next">
        {t('guide_next')}
      </Button>
      <div>
        <Button variant="quiet" small onClick={onBack}>
          {t('guide_correct')}
        </Button>
      </div>
    </div>
  );
}
