/** Sample records for the Rules screen, and the steps that a user takes on it. */
import { emptyState } from '../../src/plan/site-state.ts';
import { SAMPLE_LISTS, SAMPLE_PEOPLE, SAMPLE_TIES } from '../sandbox/sample-people.ts';

const CONNECTION = 'bluesky:did:plc:alicesample';

function tiesOf(key) {
  const lists = Object.keys(SAMPLE_LISTS).filter((list) => SAMPLE_LISTS[list].includes(key));
  return [
    ...(SAMPLE_TIES.followers.includes(key) ? ['bluesky:follower'] : []),
    ...(SAMPLE_TIES.following.includes(key) ? ['bluesky:following'] : []),
    ...(SAMPLE_TIES.blocked.includes(key) ? ['bluesky:blocked'] : []),
    ...lists.map((list) => `bluesky:list:${list}`),
  ];
}

/** A Bluesky account as it is stored after a read, and Grace from an address book. */
export function sampleRecords(policy, { followers = 'whole' } = {}) {
  const read = (option) => ({ value: { option }, at: Date.now(), by: 'site' });
  const coverage = {
    'bluesky:follower': followers,
    'bluesky:following': 'whole',
    'bluesky:blocked': 'whole',
    'bluesky:list:': 'whole',
  };
  const onBluesky = Object.entries(SAMPLE_PEOPLE)
    .map(([key, { name, handle }]) => ({
      source: CONNECTION,
      site: 'bluesky',
      id: `did:plc:${handle}`,
      name,
      handle: `${handle}.test`,
      facts: tiesOf(key),
    }))
    .filter(({ facts }) => facts.length > 0);
  const grace = { source: 'book', site: 'vcard', id: 'grace', name: 'Grace Sample', facts: [] };
  return {
    singletons: [
      { key: 'policy', value: policy },
      { key: 'preferences', value: { onboarded: true, keepInStep: false, ignored: [] } },
    ],
    sources: [
      { id: CONNECTION, kind: 'site', origin: 'bluesky', label: 'Bluesky', readAt: 1, coverage },
      { id: 'book', kind: 'file', origin: 'vcard', label: 'sample.vcf', readAt: 1, coverage: {} },
    ],
    contacts: [...onBluesky, grace],
    notes: [
      { account: 'bluesky:did:plc:carolsample', groups: ['Family'], trust: 0.9 },
      { account: 'vcard:grace', groups: ['Family'] },
    ],
    connections: [
      {
        id: CONNECTION,
        site: 'bluesky',
        origin: 'https://bsky.app',
        account: { id: 'did:plc:alicesample', handle: 'alicesample.test', name: 'Alice Sample' },
        addedAt: 1,
        isNew: false,
        assisted: false,
        unwritable: [],
        absent: [],
        state: {
          ...emptyState(),
          readings: { messages: read('everyone'), new_replies: read('everyone') },
        },
      },
    ],
  };
}

const by = (id) => `[data-testid="${id}"]`;

export class RulesScreen {
  /** Opens the screen in a new tab, after making these records all that the tables hold. */
  static async open(driver, records) {
    if (records) {
      const first = await driver.open('dashboard.html#/rules');
      await first.waitForSelector(by('changes'));
      await first.evaluate(async (tables) => {
        const opening = indexedDB.open('hedgerow');
        await new Promise((resolve) => opening.addEventListener('success', resolve));
        const transaction = opening.result.transaction(Object.keys(tables), 'readwrite');
        for (const [name, rows] of Object.entries(tables)) {
          transaction.objectStore(name).clear();
          for (const row of rows) transaction.objectStore(name).put(row);
        }
        await new Promise((resolve) => transaction.addEventListener('complete', resolve));
      }, records);
      await first.close();
    }
    const page = await driver.open('dashboard.html#/rules');
    await page.bringToFront();
    await page.waitForSelector(by('changes'));
    return new RulesScreen(driver, page);
  }

  constructor(driver, page) {
    this.driver = driver;
    this.page = page;
  }

  /** Each test id lies within the one before it. */
  async click(...ids) {
    const element = await this.page.waitForSelector(ids.map(by).join(' '));
    await element.evaluate((node) => node.scrollIntoView({ block: 'center' }));
    await element.click();
  }

  /** Clicks a button in the rule or category that has this text. */
  async clickIn(text, id) {
    const found = await this.page.waitForFunction(
      (rows, wanted, button) =>
        [...document.querySelectorAll(rows)]
          .find((row) => row.innerText.includes(wanted))
          ?.querySelector(button),
      {},
      `${by('rule')}, ${by('category')}`,
      text,
      by(id),
    );
    await found.evaluate((node) => node.scrollIntoView({ block: 'center' }));
    await found.click();
  }

  texts(...ids) {
    return this.page.$$eval(ids.map(by).join(' '), (nodes) =>
      nodes.map((node) => node.innerText.replace(/\s+/g, ' ').trim()),
    );
  }

  async text(...ids) {
    return (await this.texts(...ids)).join(' ');
  }

  /** Takes the first thing that the open picker finds. */
  async pick(words) {
    await this.page.waitForSelector(`${by('picker-search')}:focus`);
    await this.page.keyboard.type(words);
    await this.page.keyboard.press('Enter');
    await this.page.waitForSelector(by('picker'), { hidden: true });
  }

  async overwrite(id, text) {
    await this.click(id);
    await this.chord('Control', 'a');
    await this.page.keyboard.type(text);
  }

  async chord(modifier, key) {
    await this.page.keyboard.down(modifier);
    await this.page.keyboard.press(key);
    await this.page.keyboard.up(modifier);
  }

  /** The stored `policy` or `draft`. */
  async stored(key) {
    const rows = await this.driver.readStore('singletons');
    await this.page.bringToFront();
    return rows.find((row) => row.key === key)?.value;
  }
}
