import type { ComponentType } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { Button, Icon, Loading, Notice } from './design/index.ts';
import { useAction } from './hooks.ts';
import { t } from './i18n.ts';
import { Boundary } from './mount.tsx';
import { href, route } from './router.ts';
import { routes, type Route } from './routes.ts';
import { isSample, openStore } from './state.ts';
import './dashboard.css';

function LazyPage({ load }: Pick<Route, 'load'>) {
  const [{ Loaded, error }, setResult] = useState<{ Loaded?: ComponentType; error?: unknown }>({});
  useLayoutEffect(() => {
    load().then(
      (page) => setResult({ Loaded: page }),
      (failure: unknown) => setResult({ error: failure }),
    );
  }, [load]);
  if (error) throw error;
  return Loaded ? <Loaded /> : <Loading />;
}

function SampleBanner() {
  const leave = useAction(() => openStore(false));
  return (
    <Notice
      tone="warn"
      icon="info"
      data-testid="sample-banner"
      actions={
        <Button small onClick={leave.run} data-testid="leave-sample">
          {t('ui_sample_leave')}
        </Button>
      }
    >
      <strong>{t('ui_sample_title')}</strong> {t('ui_sample_text')}
    </Notice>
  );
}

export function currentRoute(): Route {
  return routes.find(({ id }) => id === route.value.page) ?? routes[0]!;
}

export function Dashboard() {
  const current = currentRoute();
  return (
    <div class="dashboard">
      <header class="dashboard-side">
        <a class="brand" href={href('')}>
          <img src="/icons/hedgerow.svg" alt="" />
          Hedgerow
        </a>
        <nav aria-label={t('ui_menu')}>
          {routes.map(
            ({ id, icon }) =>
              icon && (
                <a
                  key={id}
                  href={href(id)}
                  aria-current={id === current.id ? 'page' : undefined}
                  data-testid={`nav-${id}`}
                >
                  <Icon name={icon} />
                  {t(`nav_${id.replaceAll('-', '_')}`)}
                </a>
              ),
          )}
        </nav>
        <p class="dashboard-promise small muted">
          <Icon name="lock" />
          {t('ui_stays_here')}
        </p>
      </header>
      <main class="dashboard-main stack loose">
        {isSample.value && <SampleBanner />}
        <Boundary key={`${current.id} ${isSample.value}`}>
          <LazyPage load={current.load} />
        </Boundary>
      </main>
    </div>
  );
}
