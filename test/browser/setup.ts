import { offerBluesky } from '../sandbox/bluesky/launch.ts';
import { chosenBrowsers, ensureBrowser } from '../sandbox/browser/find.ts';
import { offerSolid } from '../sandbox/solid/launch.ts';

/** Runs once before the browser tests, so that no test's time-out has to cover an install. */
export async function setup() {
  chosenBrowsers().forEach(ensureBrowser);
  const stops = [await offerBluesky(), await offerSolid()];
  return () => Promise.all(stops.map((stop) => stop()));
}
