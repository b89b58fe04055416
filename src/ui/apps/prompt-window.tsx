/** The window in which an app's request is put to the user. */
import { useEffect, useState } from 'preact/hooks';
import type { App, Grant, Prompt } from '../../profile/apps/records.ts';
import { ErrorState, Loading, Notice, Page } from '../design/index.ts';
import { useStored } from '../hooks.ts';
import { t } from '../i18n.ts';
import { errorText } from '../labels.ts';
import { store } from '../state.ts';
import { Decision } from './decision.tsx';
import { appName } from './labels.ts';
import { OptionsForm } from './options-form.tsx';
import { useTask } from './use-task.ts';
import './apps.css';

const ID = new URLSearchParams(location.search).get('prompt') ?? '';

/** A page could open this window, or uncover it, just as the user clicks on something else. */
const ARMING = 700;

function useArmed(): boolean {
  const [isArmed, setArmed] = useState(false);
  useEffect(() => {
    let timer = setTimeout(setArmed, ARMING, true);
    const rearm = () => {
      clearTimeout(timer);
      setArmed(false);
      timer = setTimeout(setArmed, ARMING, true);
    };
    addEventListener('focus', rearm);
    return () => removeEventListener('focus', rearm);
  }, []);
  return isArmed;
}

function answer(once: Grant[] = []): Promise<void> {
  return store.write(['prompts'], async (transaction) => {
    const prompt = await transaction.objectStore('prompts').get(ID);
    if (prompt) await transaction.objectStore('prompts').put({ ...prompt, answer: { once } });
  });
}

function Armed(props: Parameters<typeof Decision>[0]) {
  return <Decision {...props} isHeld={!useArmed()} />;
}

function Question({ app, prompt: { origin, message } }: { app: App; prompt: Prompt }) {
  // Worked out once: nothing may change under the pointer.
  const { result, error } = useTask('review', { origin, message });
  const name = { app: appName(origin) };
  if (error) {
    return (
      <Page title={appName(origin)}>
        <ErrorState title={t('apps_cannot_judge')}>{errorText(error)}</ErrorState>
      </Page>
    );
  }
  if (!result) return <Loading />;
  if ('form' in result) {
    return (
      <Page title={t('apps_asks_options', name)}>
        <Notice tone="neutral">{t('apps_options_note', name)}</Notice>
        <h2 class="apps-value">{result.form.name}</h2>
        <OptionsForm origin={origin} {...result} onDone={() => answer()} />
      </Page>
    );
  }
  return (
    <Page
      title={t(`apps_asks_${result.action}`, name)}
      lead={t(`apps_asks_${result.action}_lead`)}
      data-testid="question"
    >
      <Armed app={app} review={result} onAnswer={answer} />
    </Page>
  );
}

export function PromptWindow() {
  const found = useStored(['prompts', 'apps'], async ({ database }) => {
    const prompt = await database.get('prompts', ID);
    const app = prompt && (await database.get('apps', prompt.origin));
    return app && !prompt.answer ? { app, prompt } : null;
  });
  useEffect(() => void (found === null && close()), [found]);
  return (
    <main class="apps-prompt stack">
      <p class="apps-brand">
        <img src="/icons/hedgerow.svg" alt="" />
        Hedgerow
      </p>
      {found && <Question {...found} />}
    </main>
  );
}
