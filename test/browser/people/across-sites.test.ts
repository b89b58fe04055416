import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { bluesky } from '../../../src/sites/bluesky/index.ts';
import { hostsOf } from '../../../src/sites/hosts.ts';
import { Bluesky } from '../../sandbox/bluesky/index.ts';
import { chosenBrowsers } from '../../sandbox/browser/find.ts';
import { startSandbox } from '../../sandbox/sandbox.ts';
import { fillStore, linkedInFile, linkedInRow, openPeople } from './screen.ts';

describe.each(chosenBrowsers())(
  'a LinkedIn category on the real Bluesky server, in %s',
  (browser) => {
    let sandbox, server, impostor;
    beforeAll(async () => {
      [sandbox, server] = await Promise.all([startSandbox(browser), Bluesky.create()]);
      sandbox.network.add(server);
      impostor = await server.addAccount('dave-sample', {
        displayName: 'Dave Sample',
        description:
          'https://www.linkedin.com/in/davesample https://bsky.app/profile/davesample.test',
      });
      await server.client.put(impostor, 'app.bsky.graph.follow', { subject: server.user.did });
      await server.client.settle();
    });
    afterAll(() => sandbox?.close());

    test('lets a confirmed connection reply, and refuses an impostor', async () => {
      const { driver } = sandbox;
      expect(await server.allows(impostor, 'reply')).toBe(true);
      await driver.visit(server.loginUrl);
      await driver.grant(...hostsOf(bluesky));
      const screen = await openPeople(driver);
      await fillStore(screen.page, {
        singletons: [{ key: 'policy', value: 'allow reply to linkedin:connection' }],
      });
      await screen.click('nav-sites');
      await screen.click('turn-on-bluesky');
      await expect.poll(async () => (await driver.readStore('sources')).length).toBe(1);

      await screen.click('nav-people');
      await screen.expectText('people-list').toContain('dave-sample.test');
      await screen.upload(
        'Connections.csv',
        linkedInFile(linkedInRow('Dave'), linkedInRow('Heidi')),
      );
      await screen.click('confirm-import');
      await screen.closed('import-dialog');

      // The impostor has the more evidence, and still cannot be accepted in bulk.
      await screen.click('tab-suggestions');
      await screen.expectText('suggestion').toContain('dave-sample.test links to davesample');
      await screen.click('select-all');
      await screen.click('accept-selected');
      await screen.expectText('confirm-accept').toBe('Link 0 pairs');
      expect(await screen.count('with-copyable')).toBe(0);
      await screen.click('dialog-close');

      await screen.clickIn('rival', 'davesample.test', 'button');
      await screen.expectText('person-panel').toMatch(/davesample\.test.*\n.*LinkedIn/i);
      await screen.click('accept');
      await screen.expectText('last-edit').toContain('Linked Dave Sample');

      await screen.click('nav-review');
      await screen.expectText('change-replies', 'consent-notice').toContain('Dave Sample');
      await screen.click('change-replies', 'consent');
      await screen.click('apply');
      await screen.expectText('outcome').toContain('read back from Bluesky');

      expect(await server.allows('dave', 'reply')).toBe(true);
      expect(await server.allows(impostor, 'reply')).toBe(false);
      expect(await server.allows('bob', 'reply')).toBe(false);
    });
  },
);
