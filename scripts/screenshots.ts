// Remakes the pictures in docs/images from the sample data, with the built extension.
import { mkdirSync } from 'node:fs';
import { startSandbox } from '../test/sandbox/sandbox.ts';
import { fromRoot } from './build/files.ts';

const WIDTH = 1200;

/** By route: what must be on screen, and how much of the page to show. */
const PICTURES = {
  exposure: { shows: '[data-testid="trend"] ol', height: 1100 },
  review: { shows: '[data-testid="apply"]', height: 660 },
  rules: { shows: '[data-testid="sentence"]', height: 800 },
  profile: { shows: '[data-testid="file-row"]', height: 900 },
};

mkdirSync(fromRoot('docs/images'), { recursive: true });
const sandbox = await startSandbox('chromium');
try {
  const page = await sandbox.driver.open();
  await page.emulateMediaFeatures([
    { name: 'prefers-color-scheme', value: 'light' },
    { name: 'prefers-reduced-motion', value: 'reduce' },
  ]);
  await page.locator('[data-testid="show-sample"]').click();
  await page.waitForSelector('[data-testid="sample-banner"]');
  for (const [route, { shows, height }] of Object.entries(PICTURES)) {
    await page.setViewport({ width: WIDTH, height });
    await page.locator(`[data-testid="nav-${route}"]`).click();
    await page.waitForSelector(shows);
    await page.screenshot({ path: `${fromRoot('docs/images')}/${route}.png` });
    console.log(`Made docs/images/${route}.png`);
  }
} finally {
  await sandbox.close();
}
