/**
 * The toolbar popup. It must open at once, so it reads only the summary, the connections and the
 * jobs, and imports nothing that leads to the policy engine or the sites' code.
 */
import { render, type ComponentChildren } from 'preact';
import browser from 'webextension-polyfill';
import type { Connection, Job, Summary } from '../../store/records.ts';
import { Store, type Topic } from '../../store/store.ts';
import { send, type Recognised } from '../../sync/commands.ts';
import { Button } from '../design/button.tsx';
import { Notice } from '../design/card.tsx';
import { Loading } from '../design/empty.tsx';
import { language, t } from '../i18n.ts';
import { href } from '../router.ts';
import { Account, allowHosts } from './account.tsx';
import { Action, failureText, openDashboard } from './actions.tsx';
import '../design/styles.ts';
import './popup.css';

const TOPICS = new Set<Topic>(['summary', 'connections', 'jobs']);

interface Stored {
  summary: Summary;
  connections: Connection[];
  jobs: Job[];
}

function TurnOn({ here }: { here: Recognised }) {
  const { site, name, origin } = here;
  const turnOn = () =>
    Promise.all([allowHosts(here), send('connectOnceAllowed', { site, origin })]);
  return (
    <section class="stack" data-testid="popup-off">
      <div>
        <h2>{name}</h2>
        <p class="small muted">{new URL(origin).host}</p>
      </div>
      <p>{t('popup_off')}</p>
      <Action work={turnOn} site={name}>
        {t('sites_turn_on_site', { site: name })}
      </Action>
    </section>
  );
}

function Elsewhere({ summary, connections }: Stored) {
  const total = (kind: 'fixable' | 'drifted') =>
    connections.reduce((sum, { id }) => sum + (summary.tallies[id]?.[kind] ?? 0), 0);
  const [fixable, drifted] = [total('fixable'), total('drifted')];
  const isWaiting = fixable > 0 || drifted > 0 || connections.some(({ isNew }) => isNew);
  const label = connections.length > 0 ? 'review_see_exposure' : 'welcome_start';
  return (
    <section class="stack" data-testid="popup-elsewhere">
      <p class="muted">{t('popup_elsewhere')}</p>
      {drifted > 0 && (
        <Notice tone="warn" icon="edit">
          {t('popup_drifted', { count: drifted })}
        </Notice>
      )}
      <Action work={() => openDashboard(href(isWaiting ? 'review' : ''))}>
        {fixable > 0 ? t('review_count', { count: fixable }) : t(isWaiting ? 'nav_review' : label)}
      </Action>
    </section>
  );
}

function Content({ here, ...stored }: Stored & { here: Recognised | undefined }) {
  if (!here) return <Elsewhere {...stored} />;
  const own = stored.connections.filter(({ origin }) => origin === here.origin);
  if (own.length === 0) return <TurnOn here={here} />;
  return (
    <div class="divided">
      {own.map((connection) => (
        <Account key={connection.id} here={here} connection={connection} {...stored} />
      ))}
    </div>
  );
}

function show(content: ComponentChildren): void {
  render(
    <>
      <header class="row tight">
        <img src="/icons/hedgerow.svg" alt="" />
        <h1>Hedgerow</h1>
        <Button
          small
          variant="quiet"
          onClick={() => openDashboard(href(''))}
          data-testid="open-dashboard"
        >
          {t('popup_open')}
        </Button>
      </header>
      <main aria-live="polite">{content}</main>
    </>,
    document.body,
  );
}

function showFailure(error: unknown): void {
  show(
    <Notice tone="bad" title={t('ui_page_failed')}>
      {failureText(error)}
    </Notice>,
  );
}

/** Opening the popup grants `activeTab`, which lets the background look at this one tab. */
async function recogniseTab(): Promise<Recognised | undefined> {
  const [tab] = await browser.tabs.query({ active: true, currentWindow: true });
  if (tab?.id === undefined) return undefined;
  // The browser keeps extensions out of some pages. None of those is a supported site.
  return send('recognise', { tabId: tab.id }).catch(() => undefined);
}

async function follow(): Promise<void> {
  const [store, here] = await Promise.all([Store.open(), recogniseTab()]);
  async function refresh(): Promise<void> {
    const [summary, connections, jobs] = await Promise.all([
      store.get('summary'),
      store.database.getAll('connections'),
      store.database.getAll('jobs'),
    ]);
    show(<Content {...{ here, summary, connections, jobs }} />);
  }
  store.onChange(
    (topics) => topics.some((topic) => TOPICS.has(topic)) && refresh().catch(showFailure),
  );
  await refresh();
}

export function startPopup(): void {
  document.documentElement.lang = language;
  show(<Loading />);
  follow().catch(showFailure);
}
