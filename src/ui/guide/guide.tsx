/** The narrow window beside a site. It walks through one account's guided steps. */
import { useRef, useState } from 'preact/hooks';
import { Badge, Button, Page, Progress } from '../design/index.ts';
import { t } from '../i18n.ts';
import { connectionLabel } from '../labels.ts';
import { plans } from '../plans.ts';
import type { Planned } from '../plans.ts';
import { OUTCOME_LOOKS } from './outcomes.ts';
import type { Outcome } from './outcomes.ts';
import { StepView, titleOf } from './step-view.tsx';
import { stepsOf } from './steps.ts';
import type { Step } from './steps.ts';
import './guide.css';

interface Taken {
  key: string;
  title: string;
  outcome: Outcome;
}

export function Guide() {
  const id = new URLSearchParams(location.search).get('connection');
  const planned = plans.value.find(({ connection }) => connection.id === id);
  return (
    <main class="guide">
      {planned ? (
        <Walk planned={planned} />
      ) : (
        <Page
          title={t('guide_no_account')}
          lead={t('guide_no_account_text')}
          data-testid="guide-no-account"
        />
      )}
    </main>
  );
}

function Walk({ planned }: { planned: Planned }) {
  const [taken, setTaken] = useState<Taken[]>([]);
  const [withOptional, setWithOptional] = useState(false);
  const takenKeys = new Set(taken.map(({ key }) => key));
  const open = stepsOf(planned.plan).filter(({ key }) => !takenKeys.has(key));
  const due = open.filter(({ optional }) => withOptional || !optional);

  // A step leaves the plan once it is done, and stays on screen until the user moves on.
  const shown = useRef<Step | undefined>(undefined);
  const held = shown.current && !takenKeys.has(shown.current.key) ? shown.current : undefined;
  const step = held ? (open.find(({ key }) => key === held.key) ?? held) : due[0];
  shown.current = step;

  const total = taken.length + 1 + due.filter(({ key }) => key !== step?.key).length;
  return (
    <>
      <header class="stack tight">
        <strong class="truncate">{connectionLabel(planned.connection)}</strong>
        {step && (
          <Progress
            label={t('guide_progress', { number: taken.length + 1, total })}
            done={taken.length}
            total={total}
          />
        )}
      </header>
      {step ? (
        <StepView
          key={step.key}
          planned={planned}
          step={step}
          onLeave={(outcome) =>
            setTaken([...taken, { key: step.key, title: titleOf(planned.site.id, step), outcome }])
          }
        />
      ) : (
        <End taken={taken} optional={open.length} onMore={() => setWithOptional(true)} />
      )}
    </>
  );
}

function End({ taken, optional, onMore }: { taken: Taken[]; optional: number; onMore(): void }) {
  return (
    <Page
      title={t(taken.length > 0 ? 'guide_end' : 'guide_nothing')}
      lead={t('guide_end_text')}
      data-testid="guide-end"
    >
      <ul class="plain-list stack guide-body">
        {taken.map(({ key, title, outcome }) => (
          <li key={key} class="guide-taken">
            <span>{title}</span>
            <Badge {...OUTCOME_LOOKS[outcome]}>{t(`guide_${outcome}`)}</Badge>
          </li>
        ))}
      </ul>
      <div class="stack guide-actions">
        {optional > 0 && (
          <Button onClick={onMore} data-testid="guide-more">
            {t('guide_more', { count: optional })}
          </Button>
        )}
        <Button variant="primary" onClick={() => window.close()}>
          {t('ui_close')}
        </Button>
      </div>
    </Page>
  );
}
