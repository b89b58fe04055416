import { offerBluesky } from '../sandbox/bluesky/launch.ts';
import { chosenBrowsers, ensureBrowser } from '../sandbox/browser/find.ts';

/** Runs once before the browser tests, so that no test's time-out has to cover an install. */
export function setup() {
  chosenBrowsers().forEach(ensureBrowser);
  return offerBluesky();
}
