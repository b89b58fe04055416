/** One step: its page, what to do there, and what came of it. */
import { useEffect, useState } from 'preact/hooks';
import { sameValue } from '../../plan/site-state.ts';
import type { Value } from '../../plan/site-state.ts';
import { Badge, Button, Notice, Page } from '../design/index.ts';
import { useAction } from '../hooks.ts';
import { formatList, t } from '../i18n.ts';
import { settingLabel, valueLabel } from '../labels.ts';
import type { Planned } from '../plans.ts';
import { Consent } from '../review/consent.tsx';
import { ask, settled } from '../state.ts';
import { Answer, Ended, Result, Skip } from './answers.tsx';
import { Instructions } from './instructions.tsx';
import type { Outcome } from './outcomes.ts';
import { showPage } from './site-window.ts';
import { pageFor } from './steps.ts';
import type { Step } from './steps.ts';

interface StepProps {
  planned: Planned;
  step: Step;
  onLeave(outcome: Outcome): void;
}

function settingOf({ change, entry }: Step): string {
  return entry?.setting.id ?? change?.target.setting ?? '';
}

export function titleOf(site: string, step: Step): string {
  const action = step.change?.action;
  return action
    ? t(`guide_${action.kind}`, { name: action.person.name })
    : settingLabel(site, settingOf(step));
}

export function StepView({ planned, step: live, onLeave }: StepProps) {
  const { site, connection, plan } = planned;
  const [outcome, setOutcome] = useState<Outcome>();
  // An answer changes the plan, and the step must go on showing what was asked.
  const [answered, setAnswered] = useState<Step>();
  const step = answered ?? live;
  const { key, change } = step;

  const page = pageFor(step, connection.origin);
  const open = useAction(async () => page && showPage(page));
  const confirm = useAction(async (value: Value) => {
    setAnswered(step);
    setOutcome(undefined);
    const answer = await ask('confirm', { connection: connection.id, key, value });
    await settled();
    const isGoal = sameValue(value, change?.after);
    setOutcome(isGoal || answer.outcome === 'not_applied' ? answer.outcome : 'noted');
  }, site.id);

  // Out of order, a step could let in people whom the rules refuse.
  const awaited = plan.changes
    .filter((other) => change?.requires.includes(other.key))
    .map(({ target }) => `“${settingLabel(site.id, target.setting)}”`);
  const isReady = awaited.length === 0;
  useEffect(() => {
    if (isReady) void open.run();
  }, [isReady]);

  const skip = () => onLeave(outcome ?? 'skipped');
  const value = valueLabel(site.id, settingOf(step), connection.state.readings[key]?.value);
  return (
    <Page title={titleOf(site.id, step)} data-testid={`guide-step-${key}`}>
      <div class="stack guide-body">
        {step.optional && <Badge>{t('guide_optional')}</Badge>}
        {isReady ? (
          <>
            {change && <Consent planned={planned} change={change} />}
            <Instructions planned={planned} step={step} />
            {page && (
              <Button small icon="external" onClick={open.run}>
                {t('guide_open_again')}
              </Button>
            )}
          </>
        ) : (
          <Notice icon="link" data-testid="guide-requires">
            {t('review_requires', { names: formatList(awaited) })}
          </Notice>
        )}
      </div>
      <div class="stack guide-actions">
        <div role="status">
          {outcome && <Result outcome={outcome} site={site.name} value={value} />}
        </div>
        {outcome && outcome !== 'not_applied' ? (
          <Ended onNext={() => onLeave(outcome)} onBack={() => setOutcome(undefined)} />
        ) : isReady ? (
          <Answer
            planned={planned}
            step={step}
            busy={confirm.busy}
            onAnswer={confirm.run}
            onSkip={skip}
          />
        ) : (
          <Skip onClick={skip} />
        )}
      </div>
    </Page>
  );
}
