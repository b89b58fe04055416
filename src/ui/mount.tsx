import { render, type ComponentChildren, type ComponentType } from 'preact';
import { useErrorBoundary } from 'preact/hooks';
import { Button, ErrorState, Loading, Page, Toasts } from './design/index.ts';
import { language, t } from './i18n.ts';
import { errorText } from './labels.ts';
import { openStore, storeFailure } from './state.ts';

function Failure({ kind, error }: { kind: 'store' | 'page'; error: unknown }) {
  return (
    <Page title="Hedgerow" data-testid={`${kind}-failure`}>
      <ErrorState
        title={t(`ui_${kind}_failed`)}
        actions={
          <Button icon="sync" onClick={() => location.reload()}>
            {t('ui_try_again')}
          </Button>
        }
      >
        {t(`ui_${kind}_failed_advice`)} ({errorText(error)})
      </ErrorState>
    </Page>
  );
}

/** Shows a fault in its children as a message, never as a blank or half-drawn screen. */
export function Boundary({ children }: { children: ComponentChildren }) {
  const [error] = useErrorBoundary(console.error);
  return error ? <Failure kind="page" error={error} /> : <>{children}</>;
}

function Root({ App }: { App: ComponentType }) {
  if (storeFailure.value)
    return (
      <main class="card">
        <Failure kind="store" error={storeFailure.value} />
      </main>
    );
  return (
    <Boundary>
      <App />
      <Toasts />
    </Boundary>
  );
}

/** Starts one of the extension's documents: opens the store, then draws the app. */
export async function mount(App: ComponentType): Promise<void> {
  document.documentElement.lang = language;
  render(<Loading />, document.body);
  await openStore().catch((error: unknown) => (storeFailure.value = error));
  render(<Root App={App} />, document.body);
}
