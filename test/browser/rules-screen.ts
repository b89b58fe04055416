/** Sample records for the Rules screen, and the steps that a user takes on it. */
import { emptyState } from '../../src/plan/site-state.ts';
import { SAMPLE_LISTS, SAMPLE_PEOPLE, SAMPLE_TIES } from '../sandbox/sample-people.ts';
import { fillStore } from './people/screen.ts';
import { screenOf } from './ui/screen.ts';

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

async function seed(driver, records) {
  const page = await driver.open('dashboard.html#/rules');
  await page.waitForSelector('main h1');
  await fillStore(page, records);
  await page.close();
}

/** Opens the Rules screen in a new tab, on these records or else on what is stored. */
export async function openRules(driver, records) {
  if (records) await seed(driver, records);
  const page = await driver.open('dashboard.html#/rules');
  await page.bringToFront();
  await page.waitForSelector('[data-testid="changes"]');
  return {
    ...screenOf(page),

    /** Clicks a button in the rule or category that has this text. */
    async clickIn(text, id) {
      const button = await page.waitForFunction(
        (wanted, name) =>
          [...document.querySelectorAll('[data-testid="rule"], [data-testid="category"]')]
            .find((row) => row.textContent.includes(wanted))
            ?.querySelector(`[data-testid="${name}"]`),
        {},
        text,
        id,
      );
      await button.evaluate((node) => node.scrollIntoView({ block: 'center' }));
      await button.click();
    },

    /** Takes the first thing that the open picker finds. */
    async pick(words) {
      await page.waitForFunction(() => document.activeElement.role === 'combobox');
      await page.keyboard.type(words);
      await page.keyboard.press('Enter');
      await page.waitForSelector('[data-testid="picker"]', { hidden: true });
    },

    async overwrite(id, text) {
      await this.click(id);
      await page.keyboard.down('Control');
      await page.keyboard.press('a');
      await page.keyboard.up('Control');
      await page.keyboard.type(text);
    },

    focused: () => page.evaluate(() => document.activeElement.dataset.testid),

    /** The stored `policy` or `draft`. */
    async stored(key) {
      const rows = await driver.readStore('singletons');
      await page.bringToFront();
      return rows.find((row) => row.key === key)?.value;
    },
  };
}
