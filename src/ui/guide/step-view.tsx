/** One step: its page, what to do there, and what came of it. */
import { useEffect, useRef, useState } from 'preact/hooks';
import { sameValue } from '../../plan/site-state.ts';
import type { Value } from '../../plan/site-state.ts';
import { Badge, Button, Notice, Page, SelectField } from '../design/index.ts';
import { useAction } from '../hooks.ts';
import { formatList, t } from '../i18n.ts';
import { optionLabel, settingLabel, valueLabel } from '../labels.ts';
import type { Planned } from '../plans.ts';
import { ticks } from '../review/choices.ts';
import { Consent } from '../review/consent.tsx';
import { consentId } from '../review/rows.ts';
import { ask, settled } from '../state.ts';
import { Instructions } from './instructions.tsx';
import { OUTCOME_LOOKS } from './outcomes.ts';
import type { Outcome } from './outcomes.ts';
import { showPage } from './site-window.ts';
import { pageFor } from './steps.ts';
import type { Step } from './steps.ts';

/** Stands for an option that we do not know, whose audience is therefore unknown. */
const OTHER = 'unknown';

interface StepProps {
  planned: Planned;
  step: Step;
  onLeave(outcome: Outcome): void;
}

export function titleOf(site: string, { change, entry }: Step): string {
  if (!change?.action) return settingLabel(site, entry?.setting.id ?? '');
  return t(`guide_${change.action.kind}`, { name: change.action.person.name });
}

export function StepView({ planned, step, onLeave }: StepProps) {
  const { site, connection, plan } = planned;
  const { key, change, entry } = step;
  const [outcome, setOutcome] = useState<Outcome>();
  const [isTelling, setTelling] = useState(!change);

  const page = pageFor(step, connection.origin);
  const open = useAction(async () => page && showPage(page));
  const confirm = useAction(async (value: Value) => {
    setOutcome(undefined);
    const answer = await ask('confirm', { connection: connection.id, key, value });
    await settled();
    const isGoal = sameValue(value, change?.after);
    setOutcome(isGoal || answer.outcome === 'not_applied' ? answer.outcome : 'noted');
  }, site.id);

  // Out of order, a step could let in people whom the rules refuse.
  const earlier = plan.changes.filter((other) => change?.requires.includes(other.key));
  const isBlocked = earlier.length > 0;
  useEffect(() => void (isBlocked || open.run()), [isBlocked]);

  const lacksConsent = !!change?.consent && !ticks.value.get(consentId(plan, change));
  const isOver = outcome !== undefined && outcome !== 'not_applied';
  const shown = connection.state.readings[key]?.value;
  const names = earlier.map(({ target }) => `“${settingLabel(site.id, target.setting)}”`);
  return (
    <Page title={titleOf(site.id, step)} data-testid={`guide-step-${key}`}>
      <div class="stack guide-body">
        {step.optional && (
          <div>
            <Badge>{t('guide_optional')}</Badge>
          </div>
        )}
        {isBlocked ? (
          <Notice icon="link" data-testid="guide-requires">
            {t('review_requires', { names: formatList(names) })}
          </Notice>
        ) : (
          <>
            {change && !isOver && <Consent planned={planned} change={change} />}
            <Instructions planned={planned} step={step} />
            {page && (
              <div>
                <Button small icon="external" onClick={open.run}>
                  {t('guide_open_again')}
                </Button>
              </div>
            )}
          </>
        )}
      </div>
      <div class="stack guide-actions">
        {outcome && (
          <Result
            outcome={outcome}
            site={site.name}
            value={valueLabel(site.id, change?.target.setting ?? entry?.setting.id ?? '', shown)}
          />
        )}
        {isOver && <Next onClick={() => onLeave(outcome)} />}
        {!isOver && !isBlocked && isTelling && (
          <Tell site={site.id} step={step} busy={confirm.busy} onTell={confirm.run} />
        )}
        {!isOver && !isBlocked && !isTelling && change && (
          <Button
            variant="primary"
            icon="check"
            busy={confirm.busy}
            disabled={lacksConsent}
            onClick={() => confirm.run(change.after)}
            data-testid="guide-done"
          >
            {t(outcome ? 'guide_check_again' : 'guide_done')}
          </Button>
        )}
        {!isOver && (
          <div class="row tight spread">
            {change && entry && !isBlocked && (
              <Button
                variant="quiet"
                small
                onClick={() => setTelling(!isTelling)}
                data-testid="guide-tell"
              >
                {t(isTelling ? 'ui_back' : 'guide_something_else')}
              </Button>
            )}
            <Button
              variant="quiet"
              small
              onClick={() => onLeave(outcome ?? 'skipped')}
              data-testid="guide-skip"
            >
              {t('guide_skip')}
            </Button>
          </div>
        )}
      </div>
    </Page>
  );
}

function Result({ outcome, site, value }: { outcome: Outcome; site: string; value: string }) {
  return (
    <Notice
      {...OUTCOME_LOOKS[outcome]}
      role="status"
      title={t(`guide_${outcome}`)}
      data-testid={`guide-${outcome}`}
    >
      {t(`guide_${outcome}_text`, { site, value })}
    </Notice>
  );
}

/** It takes the place of the button that had the keyboard's focus. */
function Next({ onClick }: { onClick(): void }) {
  const holder = useRef<HTMLDivElement>(null);
  useEffect(() => holder.current?.querySelector('button')?.focus(), []);
  return (
    <div ref={holder} class="stack">
      <Button variant="primary" icon="arrow" onClick={onClick} data-testid="guide-next">
        {t('guide_next')}
      </Button>
    </div>
  );
}

interface TellProps {
  site: string;
  step: Step;
  busy: boolean;
  onTell(value: Value): unknown;
}

/** Lets the user say what is set now. */
function Tell({ site, step: { entry }, busy, onTell }: TellProps) {
  const [option, setOption] = useState('');
  if (!entry) return null;
  const { id, options } = entry.setting;
  return (
    <>
      <SelectField
        label={t('guide_what_is_set')}
        value={option}
        onChange={setOption}
        options={[
          { value: '', label: t('guide_choose') },
          ...options.map((each) => ({ value: each.id, label: optionLabel(site, id, each.id) })),
          { value: OTHER, label: optionLabel(site, id, OTHER) },
        ]}
        data-testid="guide-value"
      />
      <Button
        variant="primary"
        busy={busy}
        disabled={!option}
        onClick={() => onTell({ option })}
        data-testid="guide-save"
      >
        {t('ui_save')}
      </Button>
    </>
  );
}
