import browser from 'webextension-polyfill';
import { t } from './i18n.ts';
import { isSample } from './state.ts';

const WIDTH = 420;

/** Opens the guide in a narrow window, which stays beside the site's own. */
export async function openGuide(connection: string): Promise<void> {
  if (isSample.value) throw new Error(t('ui_sample_refusal'));
  // By the screen, not by this window: Chromium refuses a window that is mostly out of sight.
  const {
    availLeft = 0,
    availTop = 0,
    availWidth,
    availHeight,
  } = screen as Screen & { availLeft?: number; availTop?: number };
  await browser.windows.create({
    url: browser.runtime.getURL(`guide.html?${new URLSearchParams({ connection })}`),
    type: 'popup',
    left: availLeft + availWidth - WIDTH,
    top: availTop,
    width: WIDTH,
    height: availHeight,
  });
}
