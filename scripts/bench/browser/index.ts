/** The shipped build in headless Chromium, whose profiler the measurements need. */
import { startSandbox, type Sandbox } from '../../../test/sandbox/sandbox.ts';
import type { Part, Result } from '../report.ts';
import { measureScreens } from './screens.ts';
import { measureStoring } from './storing.ts';
import { measureVisits } from './visits.ts';

async function inChromium(measure: (sandbox: Sandbox) => Promise<Result>): Promise<Result> {
  const sandbox = await startSandbox('chromium');
  return measure(sandbox).finally(sandbox.close);
}

export const screens: Part = () =>
  inChromium(async ({ driver }) => ({
    rows: [...(await measureStoring(driver)), ...(await measureScreens(driver))],
    details: `The browser was headless ${await driver.browser.version()}.`,
  }));

export const visits: Part = () =>
  inChromium(async (sandbox) => ({ rows: await measureVisits(sandbox) }));
