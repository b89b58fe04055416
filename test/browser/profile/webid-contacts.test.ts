/** Two users of the shipped build, one after the other, each on a real server of their own. */
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Dashboard } from '../../sandbox/browser/dashboard.ts';
import { chosenBrowsers } from '../../sandbox/browser/find.ts';
import { serverError } from '../../sandbox/faults.ts';
import { startSandbox } from '../../sandbox/sandbox.ts';
import { Solid } from '../../sandbox/solid/index.ts';
import { turtle } from '../../sites/web-contacts/web.ts';
import { hedgerowIn } from '../hedgerow.ts';
import { FIGURE_2 } from '../solid/sample.ts';
import { violationsOn } from '../ui/axe.ts';
import { screenOf } from '../ui/screen.ts';

const PHONE = FIGURE_2.card.values.phone[0].number;

describe.each(chosenBrowsers())('contacts by WebID in %s', (browser) => {
  const isFirst = browser === chosenBrowsers()[0];
  let sandbox, hedgerow, dashboard, screen, server, carol, list;
  const gone = (id) => screen.page.waitForSelector(`[data-testid="${id}"]`, { hidden: true });

  async function add(address, kind = 'webid') {
    await screen.click('nav-people');
    await screen.click('add-address');
    await screen.click(`tab-${kind}`);
    await screen.type('address', address);
    await screen.click('confirm-address');
  }

  async function addFile(name, tags) {
    await screen.page.$eval(
      '[data-testid=add-file]',
      (input, title) => {
        const chosen = new DataTransfer();
        chosen.items.add(new File([`frames of ${title}`], `${title}.mp4`, { type: 'video/mp4' }));
        input.files = chosen.files;
        input.dispatchEvent(new Event('change'));
      },
      name,
    );
    await screen.type('file-tags', tags);
    await screen.click('save-file');
    await gone('file-dialog');
  }

  beforeAll(async () => {
    sandbox = await startSandbox(browser);
    server = sandbox.network.add(await Solid.create(isFirst ? 'wac' : 'acp'));
    carol = await server.person('carol');
    hedgerow = await hedgerowIn(sandbox.driver);
    await hedgerow.setKeepInStep(false);
    dashboard = await Dashboard.open(sandbox.driver);
    screen = screenOf(dashboard.page);
  });
  afterAll(() => sandbox?.close());

  test('Alice adds Carol, gives her alone the phone number, and publishes', async () => {
    await hedgerow.put('singletons', { key: 'card', value: FIGURE_2.card }, 'card');
    await hedgerow.setPolicy(
      'allow name to everyone\nallow tag:tour to solid:contact\npreview tag:party to solid:contact\ndefault me',
    );
    await add(carol.webId);
    await screen.expectText('card-read').toContain('no login');
    await screen.click('dialog-close');
    await dashboard.turnOn('solid', server);

    await screen.click('nav-profile');
    await screen.click('field-phone', 'visibility');
    await screen.click('level-person');
    await screen.page.select('[data-testid=one-contact]', `person:${carol.webId}`);
    await screen.click('save-visibility');
    await gone('visibility-dialog');
    await addFile('Tour', 'tour');
    await addFile('Party', 'party');
    await screen.expectText('field-phone', 'on-pod').toContain('Not yet');
    await screen.click('nav-review');
    await dashboard.tickAll('solid');
    await dashboard.apply();
    await dashboard.idle();
    expect([await server.allows('carol', 'phone'), await server.allows('bob', 'phone')]).toEqual([
      true,
      false,
    ]);
  });

  test('a field that is hidden and still on the pod says so', async () => {
    await screen.click('nav-profile');
    await screen.expectText('field-phone', 'headline').toContain(new URL(carol.webId).host);
    await screen.expectText('field-phone', 'on-pod').toBe('');
    await screen.click('field-name', 'visibility');
    await screen.click('level-hidden');
    await screen.click('save-visibility');
    await screen.expectText('field-name', 'on-pod').toContain('still open to anyone');
    await hedgerow.leaveAll();
  });

  test('logged out, Alice’s card is her name; as Carol, it is all that Carol may see', async () => {
    await add(server.user.webId);
    await screen.expectText('their-values').toBe('NameAlice Sample');
    await screen.click('dialog-close');
    await dashboard.turnOn('solid', {
      loginUrl: carol.pod,
      signIn: (window) => server.signIn(window, carol),
    });
    await add(server.user.webId);
    await screen.expectText('their-values').toBe(`NameAlice SamplePhone${PHONE}`);
    const files = (await screen.text('their-file')).split('\n').sort();
    expect(files).toEqual([
      expect.stringMatching(/^Party.*Description only$/),
      expect.stringMatching(/^Tour.*Save$/),
    ]);
    expect(await screen.saved('save-their-file')).toBe('frames of Tour');
    expect(await violationsOn(screen.page)).toEqual([]);
  });

  if (!isFirst) return;

  test('a server’s fault takes nothing away, and a withdrawal does', async () => {
    const [{ url }] = await server.stored('phone');
    const mend = sandbox.network.inject(
      new URL(url).host,
      serverError,
      (request) => request.url.href === url,
    );
    await screen.click('refresh-card');
    await screen.expectText('card-problem').toContain('from the last time');
    expect(await screen.text('their-values')).toContain(PHONE);
    mend();
    // Without rules of its own, the document is as private as its folder.
    expect((await server.user.fetch(`${url}.acl`, { method: 'DELETE' })).ok).toBe(true);
    await screen.click('refresh-card');
    await screen.expectText('their-values').toBe('NameAlice Sample');
    expect(JSON.stringify(await sandbox.driver.readStore('contacts'))).not.toContain(PHONE);
    await screen.click('dialog-close');
  });

  test('a FOAF document is followed, but no redirect', async () => {
    list = turtle('<#me> foaf:knows [ foaf:name "Dave Sample" ].');
    sandbox.network.add({
      hosts: ['club.example'],
      handle: ({ url }) =>
        url.endsWith('/old')
          ? Response.redirect('https://club.example/foaf', 302)
          : new Response(list),
    });
    await sandbox.driver.acceptPrompt('https://club.example/*');
    await add('club.example/old', 'foaf');
    // This server lets no other page read it, so the browser needs the user's permission.
    await screen.expectText('add-address-dialog').toContain('no answer');
    await screen.click('allow-host');
    await screen.expectText('add-address-dialog').toContain('forwards to another address');
    const called = sandbox.network.requests.filter(({ url }) => url.host === 'club.example');
    expect(new Set(called.map(({ url }) => url.pathname))).toEqual(new Set(['/old']));
    await screen.type('address', 'club.example/foaf');
    await screen.click('confirm-address');
    await screen.expectText('person-row').toMatch(/^[^\n]*Dave Sample[^\n]*$/);
  });

  test('the background reads it again once it is old, in RDF/XML too', async () => {
    list = `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://xmlns.com/foaf/0.1/">
      <Person rdf:about="#me"><knows><Person><name>Erin Sample</name></Person></knows></Person></rdf:RDF>`;
    const source = (await sandbox.driver.readStore('sources')).find(({ url }) => url);
    await hedgerow.put('sources', { ...source, readAt: 1 }, 'sources');
    await screen.page.evaluate(() => chrome.alarms.create('routine', { when: Date.now() }));
    await screen.page.bringToFront();
    await screen.expectText('person-row').toMatch(/^[^\n]*Erin Sample[^\n]*$/);
  });
});
