import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { chosenBrowsers } from '../../sandbox/browser/find.ts';
import { startSandbox } from '../../sandbox/sandbox.ts';
import { sampleTables } from '../people/sample.ts';
import { fillStore } from '../people/screen.ts';
import { violationsOn } from '../ui/axe.ts';
import { screenOf } from '../ui/screen.ts';

const POLICY = '# My own words\nallow name to everyone # on every site\ndefault me\n';

describe.each(chosenBrowsers())('in %s', (browser) => {
  let sandbox, screen, page;
  const stored = async (key) =>
    (await sandbox.driver.readStore('singletons')).find((row) => row.key === key)?.value;
  const gone = (id) => page.waitForSelector(`[data-testid="${id}"]`, { hidden: true });

  async function fillIn(field, parts) {
    await screen.click(`field-${field}`, 'edit-field');
    for (const [part, text] of Object.entries(parts)) await screen.type(`part-${part}`, text);
    await screen.click('save-field');
  }

  async function pickFamily() {
    await screen.click('level-category');
    await screen.click('add-or');
    await screen.type('picker-search', 'Family');
    await page.keyboard.press('Enter');
    await screen.expectText('outcome').toContain('Aunt Carol');
  }

  async function saveVisibility() {
    await screen.click('save-visibility');
    await gone('visibility-dialog');
  }

  beforeAll(async () => {
    sandbox = await startSandbox(browser);
    page = await sandbox.driver.open('dashboard.html#/profile');
    screen = screenOf(page);
    await page.waitForSelector('[data-testid=profile-page]');
    await fillStore(page, { ...sampleTables(), connections: [] });
    await screen.setPolicy(POLICY);
  });
  afterAll(() => sandbox?.close());

  test('fields are checked and saved', async () => {
    await fillIn('name', { name: '<b>Alex</b> Sample' });
    await screen.expectText('field-name', 'value').toContain('<b>Alex</b> Sample');
    await fillIn('position', { latitude: '138.83', longitude: '-77.11' });
    await screen.expectText('field-position').toContain('from -90 to 90');
    expect(await violationsOn(page)).toEqual([]);
    expect((await stored('card')).values.position).toBeUndefined();
    await page.bringToFront();
    await screen.type('part-latitude', '38.83');
    await screen.click('save-field');
    await screen.expectText('field-position', 'value').toContain('38.83, -77.11');
  });

  test('the picker edits the policy, and tells what other rules make of it', async () => {
    await screen.expectText('field-name', 'headline').toBe('Anyone on the internet');
    await screen.expectText('field-position', 'headline').toBe('Only you');
    await screen.click('field-position', 'visibility');
    await pickFamily();
    await saveVisibility();
    const chosen = POLICY.replace(
      'default',
      'allow location and on:solid to group:Family\ndefault',
    );
    expect(await stored('policy')).toBe(chosen);
    await screen.expectText('field-position', 'faces').toContain('Aunt Carol');

    await screen.setPolicy(`${chosen}deny location to addressbook:contact\n`);
    await screen.expectText('field-position', 'headline').toContain('with exceptions');
    expect(await screen.text('field-position')).not.toContain('Aunt Carol');
    await screen.setPolicy(`${chosen}allow location and not on:x to everyone\n`);
    await screen.expectText('field-position', 'headline').toBe('Anyone on the internet');
    await screen.setPolicy(chosen);
  });

  test('a grant to a web app shows beside the field', async () => {
    const who = { app: 'https://reader.example' };
    const grant = { id: 'a', effect: 'allow', action: 'read', who, topic: 'field:position', at: 1 };
    await fillStore(page, { grants: [grant] });
    await screen.expectText('field-position', 'to-apps').toContain('reader.example');
    expect(await screen.text('field-name', 'to-apps')).toBe('');
  });

  test('a file goes to some, and its description to others', async () => {
    await page.$eval('[data-testid=add-file]', (input) => {
      const chosen = new DataTransfer();
      chosen.items.add(new File(['the content'], 'Party.mp4', { type: 'video/mp4' }));
      input.files = chosen.files;
      input.dispatchEvent(new Event('change'));
    });
    await screen.type('file-description', 'At the lake');
    expect(await violationsOn(page)).toEqual([]);
    await screen.click('save-file');
    await gone('file-dialog');
    await screen.click('file-row', 'visibility');
    await pickFamily();
    await page.select('[data-testid=preview-level]', 'public');
    await saveVisibility();
    await screen.expectText('file-row').toContain('Description only: anyone on the internet');
  });

  test('an export holds what the chosen person may see', async () => {
    const words = ['Alex', 'At the lake', '38.83', btoa('the content')];
    const seenIn = (text) => words.filter((word) => text.includes(word));
    await screen.click('export-card');
    expect(seenIn(await screen.saved('export-turtle'))).toEqual(words.slice(0, 2));
    await page.select('[data-testid=export-reader]', 'addressbook:carol');
    await screen.expectText('export-view').toContain('38.83');
    expect(seenIn(await screen.saved('export-turtle'))).toEqual(words);
    expect(await screen.saved('export-vcard')).toContain('GEO:geo:38.83,-77.11\r\n');
    await screen.click('dialog-close');
  });

  if (browser !== chosenBrowsers()[0]) return;

  test('a removed file takes its content and its rules along', async () => {
    expect(await stored('policy')).toContain('file:');
    await screen.click('remove-file');
    await screen.click('confirm-remove');
    await expect.poll(() => stored('policy')).not.toContain('file:');
    expect(await sandbox.driver.readStore('files')).toEqual([]);
  });
});
