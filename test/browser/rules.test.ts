import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { chosenBrowsers } from '../sandbox/browser/find.ts';
import { startSandbox } from '../sandbox/sandbox.ts';
import { openRules, sampleRecords } from './rules-screen.ts';
import { violationsOn } from './ui/axe.ts';

const POLICY = `# Sample rules
people kin = group:Family  # the clan

allow picture to here:follower
allow message to everyone   # for now
allow age     to kin
`;

describe.each(chosenBrowsers())('the Rules screen in %s', (browser) => {
  let sandbox, screen;
  beforeAll(async () => {
    sandbox = await startSandbox(browser);
  });
  afterEach(() => screen?.page.close());
  afterAll(() => sandbox?.close());

  async function open(policy, options) {
    screen = await openRules(sandbox.driver, sampleRecords(policy, options));
  }

  async function expectAccessible() {
    expect(await violationsOn(screen.page)).toEqual([]);
  }

  const expectStored = (key) => expect.poll(() => screen.stored(key));

  const upload = (name, content) => screen.upload('import-policy', name, content);

  test('shows who loses and which setting changes, then saves with the comments', async () => {
    await open(POLICY);
    await screen.clickIn('Everyone may send you messages.', 'edit');
    await screen.click('field-people', 'chip');
    await screen.expectText('picker').toMatch(/People you follow.{0,8}3/);
    await expectAccessible();
    await screen.pick('people you follow');
    await screen.expectText('edit-dialog', 'members').toContain('3 contacts');
    await screen.click('edit-done');

    await screen
      .expectText('changes', 'shift-loses')
      .toMatch(/4 contacts.*Strangers, logged in or not/);
    await screen.expectText('setting-change').toContain('Everyone → People you follow');
    expect(await screen.stored('policy')).toBe(POLICY);
    await expectAccessible();
    await screen.click('policy-save');
    await expectStored('policy').toBe(POLICY.replace('everyone', 'here:following'));
    await screen.expectText('changes').toContain('All saved');
  });

  test('builds a rule from the keyboard, and its preview knows that it takes over', async () => {
    await open(POLICY);
    const { keyboard } = screen.page;
    const tabTo = async (id) => {
      for (let presses = 0; presses < 30; presses++) {
        await keyboard.press('Tab');
        if ((await screen.focused()) === id) return keyboard.press('Enter');
      }
      throw new Error(`The Tab key never reaches ${id}.`);
    };
    await tabTo('add-rule');
    await tabTo('edit-done');
    await screen.expectText('field-people').toContain('Choose who this is about.');
    await expect.poll(screen.focused).toBe('add-or');
    await keyboard.press('Enter');
    await screen.pick('kin');
    await tabTo('add-except');
    await keyboard.press('Escape');
    await expect.poll(screen.focused).toBe('add-or');
    await tabTo('add-or');
    await screen.pick('pictures');
    await tabTo('add-and');
    await screen.pick('#baby');
    await tabTo('edit-done');

    await expect.poll(screen.focused).toBe('edit');
    await screen
      .expectText('sentence')
      .toContain('People in “Kin” may see your pictures tagged #baby.');
    expect(await screen.text('shift-gains')).toContain('Grace Sample');
    expect(await screen.text('shift-loses')).toContain('Bob Sample, Dave Sample, and Frank Sample');
    expect(await screen.text('note')).toContain(
      'A more specific rule decides for: Pictures tagged #baby',
    );
  });

  test('a bad text gets its place and a suggestion, and the last good policy stays', async () => {
    await open(POLICY);
    await screen.click('rules-text-tab');
    await screen.overwrite('policy-text', '# new\nallow pictur to me');
    await screen.expectText('policy-error').toMatch(/Line 2, column 7: .*Did you mean “picture”/);
    await screen.click('policy-save');
    await screen.expectText('toasts').toContain('Not saved');
    expect(await screen.stored('policy')).toBe(POLICY);
    await expectAccessible();

    await screen.page.close();
    screen = await openRules(sandbox.driver);
    await screen.expectText('policy-error').toContain('Line 2, column 7');
    await screen.click('rules-text-tab');
    // The editor loads late, and moves the button down.
    await screen.expectText('policy-text').toContain('allow pictur to me');
    await screen.click('use-suggestion');
    await screen.expectText('policy-text').toContain('allow picture to me');
    await screen.overwrite('policy-text', 'allow picture to bluesky:list:clo');
    await screen.page.locator('[role="option"]').click();
    await screen.click('rules-rules-tab');
    await screen
      .expectText('sentence')
      .toBe('People in your list “Close friends” on Bluesky may see your pictures.');

    await screen.click('policy-discard');
    await expectStored('draft').toBeUndefined();
    await screen.click('policy-undo');
    await expectStored('draft').toBe('allow picture to bluesky:list:"Close friends"');
  });

  test('renames a category everywhere, and refuses to remove it while in use', async () => {
    await open(POLICY);
    await screen.click('rules-categories-tab');
    await screen.expectText('absentees').toBe('1 person has no known account on Bluesky.');
    await screen.clickIn('Kin', 'remove');
    await screen.expectText('in-use').toContain('People in “Kin” may see your age.');
    await screen.click('dialog-close');

    await screen.clickIn('Kin', 'edit');
    await screen.overwrite('category-name', 'Everyone');
    await screen.expectText('edit-dialog').toContain('Hedgerow uses this word itself.');
    await screen.overwrite('category-name', 'Near and dear');
    await screen.click('edit-done');
    await expectStored('draft').toBe(POLICY.replaceAll('kin', 'Near_and_dear'));
    await screen.expectText('effects').toContain('None of your contacts and no stranger');
    await expectAccessible();
  });

  test('resolves each warning with one click, and says what a rule does not show', async () => {
    const warned = [
      [
        'allow picture to here:follower\nallow video to here:follower\nallow tag:private to me',
        'tagged #private',
        'also falls under “Pictures” and “Videos”.',
      ],
      ['allow reply to group:Family\ndeny reply to everyone', 'reply to you', 'lets nobody in'],
      ['allow age to interest:Jazz', 'see your age', 'in their own profile'],
      [
        'deny phone to bluesky:list:Famly',
        'phone number',
        'Change to: People in your list “Family”',
      ],
    ];
    const timed = 'allow message to here:following during 08:00-20:00';
    await open([...warned.map(([rules]) => rules), timed].join('\n'), { followers: 'partial' });
    const notes = await screen.text('note');
    expect(notes).toContain('Also covers future members and posts.');
    expect(notes).toContain('Not read in full: Your followers on Bluesky.');
    expect(notes).toContain('On Bluesky, anyone can join');
    expect(notes).toContain('only while the site is open in a tab');
    expect(notes).toContain('2 other rules still let people in, such as: Your followers may see');
    await expectAccessible();
    for (const [, row, warning] of warned) {
      await screen.expectText('advice').toContain(warning);
      await screen.clickIn(row, 'remedy');
      await screen.expectText('advice').not.toContain(warning);
    }
    expect(await screen.text('advice')).not.toContain('falls under');
  });

  test('draws and edits deep nesting without changing the rest of it', async () => {
    const people = 'not (not (group:"<b>x</b>" or (me or trust >= 0.35)) and not not here:mutual)';
    const policy = `allow (age or name) or (post and not tag:a) to ${people} priority 2\n`;
    await open(policy);
    await screen.click('rules-graph-tab');
    await screen.expectText('graph').toContain('People in your group “<b>x</b>”');
    await screen.page.locator('[data-testid="graph-text"] summary').click();
    await screen.expectText('graph-text').toContain('What: any ofany ofAge and birthdayName');
    await expectAccessible();

    await screen.click('node-rule');
    await screen.click('kind-preview');
    await screen.type('limit-until', '2031-05-04');
    await screen.type('limit-start', '22:00');
    await screen.click('edit-done');
    await screen.expectText('edit-dialog').toContain('Give both times, or neither.');
    await screen.type('limit-end', '06:00');
    await expectAccessible();
    await screen.click('edit-done');
    await expectStored('draft').toBe(
      policy
        .replace('allow', 'preview')
        .replace('\n', ' until 2031-05-04 during 22:00-06:00\n')
        .replace('(post and not tag:a)', 'post and not tag:a'),
    );
  });

  test('exports both kinds of file, imports them as a draft, and refuses a bad one', async () => {
    await open(POLICY);
    await screen.click('policy-file');
    expect(await screen.saved('export-hedge')).toBe(POLICY);
    const turtle = await screen.saved('export-turtle');
    await upload('bad.hedge', 'allow age to kim');
    await screen.expectText('import-error').toMatch(/bad\.hedge .*Line 1, column 14/);
    await expectAccessible();
    expect(await screen.stored('draft')).toBeUndefined();

    await upload('short.hedge', 'allow age to me\n');
    await expectStored('draft').toBe('allow age to me\n');
    await screen.expectText('effects').toContain('No rule covers this any more.');
    await screen.click('policy-file');
    await upload('rules.ttl', turtle);
    await screen.expectText('sentence').toContain('People in “Kin” may see your age.');
    expect(await screen.stored('policy')).toBe(POLICY);
  });
});
