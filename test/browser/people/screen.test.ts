import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { chosenBrowsers } from '../../sandbox/browser/find.ts';
import { startSandbox } from '../../sandbox/sandbox.ts';
import { sampleTables } from './sample.ts';
import { fillStore, linkedInFile, linkedInRow, openPeople } from './screen.ts';

describe.each(chosenBrowsers())('the People screen in %s', (browser) => {
  let sandbox, screen;
  beforeAll(async () => {
    sandbox = await startSandbox(browser);
    screen = await openPeople(sandbox.driver);
  });
  afterAll(() => sandbox?.close());

  /** Starts the screen afresh, on these records. */
  async function show(tables) {
    await screen.page.evaluate(() => (location.hash = '#/sites'));
    await screen.closed('people-page');
    await fillStore(screen.page, tables);
    await screen.click('nav-people');
  }

  const press = (key) => screen.page.keyboard.press(key);
  const expectCount = (text) => screen.expectText('list-count').toBe(text);
  const expectAccessible = async () => expect(await screen.violations()).toEqual([]);

  describe('with nobody in it', () => {
    beforeEach(async () => {
      await show({ sources: [], contacts: [] });
      await screen.expectText('people-page').toContain('Nobody here yet');
    });

    test('previews a file, imports it, updates it and removes it', async () => {
      await expectAccessible();
      const hidden = ',,,,,,05 Oct 2024';
      await screen.upload(
        'Connections.csv',
        linkedInFile(linkedInRow('Dave'), hidden, linkedInRow('Erin')),
      );
      await screen.expectText('import-preview').toMatch(/Dave Sample.*Erin Sample/);
      await screen.expectText('import-skipped').toMatch(/Connections\.csv:6 LinkedIn left out/);
      await expectAccessible();
      await screen.click('confirm-import');
      await expectCount('2 people');
      await screen.closed('import-dialog');

      await screen.drop(
        'Connections (1).csv',
        linkedInFile(...['Dave', 'Frank', 'Heidi'].map((name) => linkedInRow(name))),
      );
      await screen.expectText('import-replaces').toMatch(/New: 2\..*removed: 1\./);
      await screen.click('confirm-import');
      await expectCount('3 people');
      await screen.closed('import-dialog');

      await screen.click('tab-sources');
      await screen
        .expectText('source-row')
        .toMatch(/^[^\n]*Connections \(1\)\.csv.*3 contacts[^\n]*$/);
      await screen.click('remove-source');
      await screen.click('confirm-remove');
      await screen.expectText('people-page').toContain('Nobody here yet');
      expect(await sandbox.driver.readStore('contacts')).toEqual([]);
    });

    test('says why a file is refused, and stores nothing', async () => {
      await screen.drop('notes.txt', 'Buy milk');
      await screen.expectText('import-error').toContain('notes.txt is not a contact file');
      expect(await screen.count('confirm-import')).toBe(0);
      await screen.click('dialog-close');
      expect(await sandbox.driver.readStore('sources')).toEqual([]);
    });

    test('takes a lone card for somebody else’s until the user says otherwise', async () => {
      await screen.drop(
        'bob.vcf',
        'BEGIN:VCARD\nVERSION:3.0\nFN:Bob Sample\nURL:https://github.com/bob\nEND:VCARD\n',
      );
      await screen.expectText('import-dialog').toContain('a card that somebody gave you');
      await screen.click('own-address-book');
      await screen.expectText('import-dialog').toContain('your own address book');
      await screen.click('confirm-import');
      await screen.expectText('person-row').toContain('Address book');
      await screen.closed('import-dialog');
    });
  });

  describe('with sample people', () => {
    beforeEach(async () => {
      await show(sampleTables());
      await expectCount('11 people');
      await screen.expectText('tab-suggestions').toBe('Suggestions 5');
    });

    test('searches, filters and exports, and names stay text', async () => {
      expect(await screen.text('people-list')).toContain('<img src=x> Grace');
      await expectAccessible();
      await screen.select('filter-category', 'business');
      await expectCount('4 people');
      await screen.select('filter-category', '');
      await screen.select('filter-source', 'bluesky');
      await expectCount('5 people');
      await screen.type('people-search', 'DAVE');
      await expectCount('2 people');
      expect(await screen.saved('export-people')).toContain(
        '"bluesky:bobsample.test; mastodon:bob@social.example"',
      );
    });

    test('sets groups, communities and trust for many at once', async () => {
      await screen.select('filter-source', 'file:linkedin');
      await expectCount('4 people');
      await screen.click('select-all');
      await screen.click('edit-selected');
      for (const [kind, name] of [
        ['group', 'Work'],
        ['community', 'Choir'],
      ]) {
        await screen.type(`add-${kind}`, name);
        await press('Enter');
      }
      await screen.select('trust', '0.7');
      await screen.click('save-trust');
      await screen.expectText('last-edit').toContain('Saved the trust for 4 people');
      await expectAccessible();
      await screen.click('dialog-close');
      await expect
        .poll(async () => (await screen.text('people-list')).match(/WorkChoirTrust 70%/g))
        .toHaveLength(4);

      await screen.click('undo-edit');
      await screen.expectText('people-list').not.toContain('Trust');
      await screen.select('filter-source', '');
      await screen.select('filter-category', 'community:Choir');
      await expectCount('4 selected');
    });

    test('shows where facts come from, splits an account off and merges it back', async () => {
      await screen.clickIn('person-row', 'Bob', 'a');
      await screen.expectText('account-row').toContain('The profiles link to each other');
      expect(await screen.text('fact')).toMatch(
        /People in Oslo Self-declaredMastodon \(alice@.*\d{4}/,
      );
      await screen.type('add-group', 'Friends');
      await press('Enter');
      await screen.expectText('fact').toMatch(/“Friends” Set by you/);
      await expectAccessible();

      await screen.clickIn('account-row', 'Mastodon', 'button');
      await screen.click('confirm-split');
      await screen.closed('confirm-split');
      expect(await screen.count('account-row')).toBe(1);
      await screen.click('dialog-close');
      await expectCount('12 people');
      expect((await screen.text('people-list')).match(/Friends/g)).toHaveLength(1);

      await screen.type('people-search', 'bob');
      await expectCount('2 people');
      await screen.click('select-all');
      await screen.click('merge-selected');
      await screen.click('confirm-merge');
      await expect.poll(() => screen.count('person-row')).toBe(1);
    });

    test('answers suggestions from the keyboard, but a flagged one not with a single key', async () => {
      await screen.click('tab-suggestions');
      await screen.expectText('suggestion').toContain('Same email address');
      await screen.page.focus('[data-testid=suggestion]');
      await press('y');
      await screen.expectText('cautions').toContain('one may be an impostor');
      await expectAccessible();
      await press('y');
      await press('ArrowRight');
      await screen.expectText('suggestion').toMatch(/2 of 4.*dave5ample\.test links to/);

      await press('n');
      await screen.expectText('last-edit').toContain('Rejected a match for Dave Sample');
      await press('u');
      await expectCount('4 suggestions');
      await screen.clickIn('suggestion-row', 'dave5ample', 'button');
      await press('n');
      await screen.expectText('suggestion-list').not.toContain('Look closely');

      await show({ notes: [] });
      await expectCount('10 people');
      await screen.expectText('tab-suggestions').toBe('Suggestions 3');
    });

    test('accepts in bulk only what is hard to copy, unless told otherwise, and never rivals', async () => {
      await screen.click('tab-suggestions');
      await screen.expectText('list-count').toBe('5 suggestions');
      await screen.click('select-all');
      await screen.click('accept-selected');
      await screen.expectText('confirm-accept').toBe('Link 1 pair');
      await screen.click('with-copyable');
      await screen.expectText('bulk-accept').toMatch(/Erin Sample.*2 suggestions are left out/);
      expect(await screen.text('bulk-accept')).not.toContain('Dave');
      await expectAccessible();
      await screen.click('confirm-accept');
      await expectCount('2 selected');
      await screen.click('reject-selected');
      await screen.expectText('last-edit').toContain('Rejected 2 suggestions');
      await screen.expectText('no-suggestions').toContain('Nothing to decide');
      await screen.click('tab-people');
      await expectCount('8 people');
    });

    test('counts and names those with no known account on a site', async () => {
      await screen.click('tab-sources');
      await screen.expectText('source-row').toContain('May be incomplete');
      await expectAccessible();
      await screen.click('tab-reach');
      await screen
        .expectText('reach-row')
        .toContain('Your followers on Bluesky5All known4 not known');
      expect(await screen.text('reach-row')).toContain(
        'on MastodonAt least 21 not knownKnown so far',
      );
      await expectAccessible();
      await screen.clickIn('reach-row', 'followers on Mastodon', 'td a');
      await screen.expectText('person-row').toMatch(/^FSFrank Sample[^\n]*$/);
    });
  });

  test('draws only the rows in view of a long list', async () => {
    const contacts = Array.from({ length: 5000 }, (_, n) => {
      const name = `Sample ${String(n).padStart(4, '0')}`;
      return { source: 'bluesky', site: 'bluesky', id: `did:plc:${n}`, name, facts: [] };
    });
    await show({ ...sampleTables(), contacts });
    await expectCount('5,000 people');
    const scrolled = async () => {
      await screen.page.$eval('[data-testid=people-list]', (list) =>
        list.scrollTo(0, list.scrollHeight),
      );
      return screen.text('people-list');
    };
    await expect.poll(scrolled).toContain('Sample 4999');
    expect(await screen.count('person-row')).toBeLessThan(40);
  });
});
