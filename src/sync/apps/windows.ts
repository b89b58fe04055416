/** The prompt is a window of the extension's own, which no page can draw in, read or click. */
import browser from 'webextension-polyfill';

export interface Windows {
  open(prompt: string): Promise<number>;
  isOpen(window: number): Promise<boolean>;
  tabState(tab: number): Promise<'shown' | 'hidden' | 'closed'>;
}

export const promptWindows: Windows = {
  async open(prompt) {
    const url = browser.runtime.getURL(`prompt.html?${new URLSearchParams({ prompt })}`);
    return (await browser.windows.create({ url, type: 'popup', width: 560, height: 720 })).id!;
  },
  isOpen: (window) => browser.windows.get(window).then(Boolean, () => false),
  tabState: (tab) =>
    browser.tabs.get(tab).then(
      ({ active }) => (active ? 'shown' : 'hidden'),
      () => 'closed',
    ),
};
