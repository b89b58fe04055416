import type { ComponentType } from 'preact';
import type { IconName } from './design/index.ts';

export interface Route {
  /** Its address is `#/ID`, and its name in the menu `nav_ID`. */
  id: string;
  /** A page without one is not in the menu. */
  icon: IconName | undefined;
  load(): Promise<ComponentType>;
}

function page(id: string, icon: Route['icon'], load: Route['load']): Route {
  return { id, icon, load };
}

/** In the order of the menu. The first is home. */
export const routes: Route[] = [
  page(
    'exposure',
    'shield',
    async () => (await import('./exposure/exposure-page.tsx')).ExposurePage,
  ),
  page('welcome', undefined, async () => (await import('./welcome/welcome-page.tsx')).WelcomePage),
  page('review', 'review', async () => (await import('./review/review-page.tsx')).ReviewPage),
  page('view-as', 'eye', async () => (await import('./view-as/view-as-page.tsx')).ViewAsPage),

  page('rules', 'rules', async () => (await import('./rules/rules-page.tsx')).RulesPage),

  page('people', 'people', async () => (await import('./people/people-page.tsx')).PeoplePage),

  page('profile', 'person', async () => (await import('./profile/profile-page.tsx')).ProfilePage),

  page('sites', 'globe', async () => (await import('./sites/sites-page.tsx')).SitesPage),

  page('history', 'clock', async () => (await import('./history/history-page.tsx')).HistoryPage),
  page(
    'settings',
    'settings',
    async () => (await import('./settings/settings-page.tsx')).SettingsPage,
  ),
  page('apps', undefined, async () => (await import('./apps/apps-page.tsx')).AppsPage),
];
