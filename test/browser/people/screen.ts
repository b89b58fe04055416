/** The People screen as a user works it. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { toBatches } from '../../../src/store/contact-log.ts';
import { violationsOn } from '../ui/axe.ts';
import { screenOf } from '../ui/screen.ts';

export function linkedInFile(...rows) {
  const header = 'First Name,Last Name,URL,Email Address,Company,Position,Connected On';
  return ['Notes:', '"A sample file."', '', header, ...rows].join('\n');
}

export function linkedInRow(first, email = '') {
  const url = `https://www.linkedin.com/in/${first.toLowerCase()}sample`;
  return `${first},Sample,${url},${email},Sample Works,Tester,05 Oct 2024`;
}

/** Makes these rows all that their tables hold, and tells the open pages. */
export function fillStore(page, tables) {
  const records = tables.contacts ? { ...tables, contacts: toBatches(tables.contacts) } : tables;
  return page.evaluate(async (rowsByTable) => {
    const opening = indexedDB.open('hedgerow');
    await new Promise((resolve) => opening.addEventListener('success', resolve));
    const transaction = opening.result.transaction(Object.keys(rowsByTable), 'readwrite');
    for (const [name, rows] of Object.entries(rowsByTable)) {
      transaction.objectStore(name).clear();
      for (const row of rows) transaction.objectStore(name).put(row);
    }
    await new Promise((resolve) => transaction.addEventListener('complete', resolve));
    opening.result.close();
    const singletons = (rowsByTable.singletons ?? []).map(({ key }) => key);
    new BroadcastChannel('hedgerow').postMessage([...Object.keys(rowsByTable), ...singletons]);
  }, records);
}

export async function openPeople(driver) {
  const page = await driver.open('dashboard.html#/people');
  await page.bringToFront();
  await page.setViewport({ width: 1280, height: 900 });
  await page.waitForSelector('[data-testid=people-page]');
  const screen = screenOf(page);
  return {
    ...screen,
    async upload(name, content) {
      const folder = mkdtempSync(join(tmpdir(), 'hedgerow-file-'));
      onTestFinished(() => rmSync(folder, { recursive: true }));
      const path = join(folder, name);
      writeFileSync(path, content);
      await (await page.waitForSelector('[data-testid=import-file]')).uploadFile(path);
    },
    drop: (name, content) =>
      page.evaluate(
        (fileName, text) => {
          const dataTransfer = new DataTransfer();
          dataTransfer.items.add(new File([text], fileName));
          dispatchEvent(new DragEvent('drop', { dataTransfer, cancelable: true }));
        },
        name,
        content,
      ),
    /** Clicks something inside the first element of this id that has the text. */
    async clickIn(id, text, inner) {
      const found = await page.waitForFunction(
        (rows, wanted, target) =>
          [...document.querySelectorAll(`[data-testid="${rows}"]`)]
            .find((row) => row.textContent.includes(wanted))
            ?.querySelector(target),
        {},
        id,
        text,
        inner,
      );
      await found.evaluate((node) => node.scrollIntoView({ block: 'center' }));
      await found.click();
    },
    violations: () => violationsOn(page),
    select: (id, value) => page.select(`[data-testid="${id}"]`, value),
    count: (id) => page.$$eval(`[data-testid="${id}"]`, (all) => all.length),
    closed: (id) => page.waitForSelector(`[data-testid="${id}"]`, { hidden: true }),
  };
}
