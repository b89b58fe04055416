/** The first run: what Hedgerow does with data, a starting policy, a first site. Review follows. */
import { useState } from 'preact/hooks';
import { savePolicy } from '../../store/policy.ts';
import { Button, Icon, Page, type IconName } from '../design/index.ts';
import { useAction } from '../hooks.ts';
import { t } from '../i18n.ts';
import { navigate } from '../router.ts';
import { SampleButton } from '../sample/sample-button.tsx';
import { SitePicker } from '../sites/site-picker.tsx';
import { connections, policyText, setPreferences, settled, store } from '../state.ts';
import { Hedge } from './hedge.tsx';
import { STARTERS, starterText, whoReaches, type Starter } from './starters.ts';
import './welcome.css';

const STEPS = ['rules', 'site', 'review'] as const;
const PROMISES = { device: 'lock', sent: 'globe', control: 'undo' } satisfies Record<
  string,
  IconName
>;
const STARTER_ICONS: Record<Starter, IconName> = {
  private: 'lock',
  friends: 'people',
  public: 'globe',
};
const SHOWN_CATEGORIES = ['shared', 'talk', 'traces', 'marking', 'search', 'data'] as const;

function Steps({ current }: { current: (typeof STEPS)[number] }) {
  return (
    <ol class="steps plain-list row" aria-label={t('welcome_steps')}>
      {STEPS.map((step) => (
        <li key={step} aria-current={step === current ? 'step' : undefined}>
          {t(`welcome_step_${step}`)}
        </li>
      ))}
    </ol>
  );
}

function Introduction({ onNext }: { onNext(): void }) {
  return (
    <div class="welcome">
      <Hedge />
      <Page title={t('welcome_title')} lead={t('welcome_lead')} data-testid="welcome-page">
        <div class="row">
          <Button variant="primary" onClick={onNext} data-testid="get-started">
            {t('welcome_start')}
            <Icon name="arrow" />
          </Button>
          <SampleButton />
        </div>
        <ul class="trio plain-list">
          {Object.entries(PROMISES).map(([id, icon]) => (
            <li key={id} class="card stack">
              <span class="emblem">
                <Icon name={icon} />
              </span>
              <div class="stack tight">
                <h2>{t(`welcome_${id}`)}</h2>
                <p class="muted">{t(`welcome_${id}_text`)}</p>
              </div>
            </li>
          ))}
        </ul>
      </Page>
    </div>
  );
}

function StarterCard({ starter, onChosen }: { starter: Starter; onChosen(): void }) {
  const choose = useAction(async () => {
    await savePolicy(store, starterText(starter, t));
    await settled();
    onChosen();
  });
  const name = t(`starter_${starter}`);
  return (
    <li class="card starter">
      <div class="row">
        <span class="emblem">
          <Icon name={STARTER_ICONS[starter]} />
        </span>
        <h2>{name}</h2>
      </div>
      <p class="muted">{t(`starter_${starter}_lead`)}</p>
      <dl class="small">
        {SHOWN_CATEGORIES.map((category) => (
          <div key={category}>
            <dt class="muted">{t(`welcome_category_${category}`)}</dt>
            <dd>{t(`welcome_who_${whoReaches(starter, category)}`)}</dd>
          </div>
        ))}
      </dl>
      <Button
        variant={starter === 'friends' ? 'primary' : 'secondary'}
        busy={choose.busy}
        onClick={choose.run}
        data-testid={`starter-${starter}`}
      >
        {t('welcome_choose', { name })}
      </Button>
    </li>
  );
}

/** Rules of the user's own are never replaced from here. */
function mayChooseStarter(): boolean {
  const text = policyText.value;
  return text.trim() === '' || STARTERS.some((starter) => starterText(starter, t) === text);
}

export function WelcomePage() {
  const hasSite = connections.value.length > 0;
  const [step, setStep] = useState<'introduction' | 'rules' | 'site'>(
    hasSite && mayChooseStarter() ? 'rules' : 'introduction',
  );
  const finish = useAction(async (connection?: string) => {
    await setPreferences({ onboarded: true });
    navigate('review', connection ? { connection } : {});
  });
  const afterRules = () => (hasSite ? finish.run() : setStep('site'));

  if (step === 'introduction')
    return <Introduction onNext={() => (mayChooseStarter() ? setStep('rules') : afterRules())} />;
  return (
    <div class="stack loose" key={step}>
      <Steps current={step} />
      {step === 'rules' ? (
        <Page title={t('welcome_rules_title')} lead={t('welcome_rules_lead')}>
          <ul class="trio plain-list">
            {STARTERS.map((starter) => (
              <StarterCard key={starter} starter={starter} onChosen={afterRules} />
            ))}
          </ul>
          <p class="small muted">{t('welcome_rules_note')}</p>
          {!hasSite && (
            <p>
              <button type="button" class="link" onClick={afterRules} data-testid="skip-starter">
                {t('welcome_skip')}
              </button>
            </p>
          )}
        </Page>
      ) : (
        <Page
          title={t('welcome_site_title')}
          lead={t('welcome_site_lead')}
          actions={
            mayChooseStarter() && (
              <Button variant="quiet" icon="back" onClick={() => setStep('rules')}>
                {t('ui_back')}
              </Button>
            )
          }
        >
          <SitePicker onTurnedOn={finish.run} />
        </Page>
      )}
    </div>
  );
}
