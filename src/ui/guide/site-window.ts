/** Shows the site in a window beside the guide, as one behind it would hide it at the first click. */
import browser from 'webextension-polyfill';

const NARROWEST = 640;

let tabId: number | undefined;
let showing: Promise<unknown> = Promise.resolve();

/** Calls take turns, so that quick steps share one window. */
export function showPage(url: string): Promise<void> {
  const next = showing.then(() => show(url));
  showing = next.catch(() => {});
  return next;
}

async function show(url: string): Promise<void> {
  const tab =
    tabId === undefined ? undefined : await browser.tabs.get(tabId).catch(() => undefined);
  if (tab) {
    await browser.tabs.update(tabId, { url, active: true });
    return;
  }
  const { tabs } = await browser.windows.create({ url, ...(await roomBeside()) });
  tabId = tabs?.[0]?.id;
}

/** The wider side of the screen. Nothing where it is too narrow for a site. */
async function roomBeside(): Promise<object> {
  const { left = 0, width = 0, top, height } = await browser.windows.getCurrent();
  const { availLeft = 0, availWidth } = screen as Screen & { availLeft?: number };
  const before = { left: availLeft, width: left - availLeft };
  const after = { left: left + width, width: availLeft + availWidth - left - width };
  const room = before.width > after.width ? before : after;
  return room.width >= NARROWEST && room.width < availWidth ? { ...room, top, height } : {};
}
