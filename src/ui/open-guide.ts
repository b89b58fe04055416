import browser from 'webextension-polyfill';
import { t } from './i18n.ts';
import { isSample } from './state.ts';

const WIDTH = 420;

/** Opens the guide in a narrow window, which stays beside the site's own. */
export async function openGuide(connection: string): Promise<void> {
  if (isSample.value) throw new Error(t('ui_sample_refusal'));
  const { left = 0, top, width = WIDTH, height } = await browser.windows.getCurrent();
  await browser.windows.create({
    url: browser.runtime.getURL(`guide.html?${new URLSearchParams({ connection })}`),
    type: 'popup',
    left: left + width - WIDTH,
    top,
    width: WIDTH,
    height,
  });
}
