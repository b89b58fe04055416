import { expect } from 'vitest';

function selector(ids) {
  return ids.map((id) => `[data-testid="${id}"]`).join(' ');
}

/** Works a page as a user does. Elements are named by test ids, each inside the one before. */
export function screenOf(page) {
  const read = (ids, property) =>
    page.$$eval(selector(ids), (all, name) => all.map((each) => each[name]), property);
  return {
    page,
    async click(...ids) {
      await page.bringToFront();
      await page.locator(`${selector(ids)}:not([aria-disabled]):not(fieldset:disabled *)`).click();
    },
    type: (id, text) => page.locator(selector([id])).fill(text),
    text: async (...ids) => (await read(ids, 'textContent')).join('\n'),
    checked: (...ids) => read(ids, 'checked'),
    /** For `toContain` and the like, which then wait for the text. */
    expectText(...ids) {
      return expect.poll(() => this.text(...ids));
    },
    verdict: (site, thing) =>
      page.$$eval(selector([`cell-${site}-${thing}`]), ([cell]) => cell?.dataset.verdict),
    /** Stands for an edit on the Rules page, which has tests of its own. */
    setPolicy: (value) =>
      page.evaluate(async (value) => {
        const opening = indexedDB.open('hedgerow');
        await new Promise((resolve) => opening.addEventListener('success', resolve));
        const writing = opening.result.transaction('singletons', 'readwrite');
        writing.objectStore('singletons').put({ key: 'policy', value });
        await new Promise((resolve) => writing.addEventListener('complete', resolve));
        opening.result.close();
        new BroadcastChannel('hedgerow').postMessage(['policy']);
      }, value),
    /** Picks a file in a file input. */
    upload: (id, name, content) =>
      page.$eval(
        selector([id]),
        (input, name, content) => {
          const transfer = new DataTransfer();
          transfer.items.add(new File([content], name));
          input.files = transfer.files;
          input.dispatchEvent(new Event('change'));
        },
        name,
        content,
      ),
    /** Saves a file with a click, and gives its content. */
    async saved(id) {
      await page.evaluate(() => {
        const create = URL.createObjectURL;
        window.saved = new Promise((resolve) => {
          URL.createObjectURL = (blob) => {
            URL.createObjectURL = create;
            resolve(blob.text());
            return create(blob);
          };
        });
        HTMLAnchorElement.prototype.click = () => {};
      });
      await this.click(id);
      return page.evaluate(() => window.saved);
    },
  };
}
