/** Reads the named lists off the page as the user scrolls. It never scrolls by itself. */
import type { Capture, Field, WatchedRows } from './watch.ts';

const PAUSE_MS = 1000;

export function watchRows(watched: WatchedRows[], report: (capture: string) => void): void {
  const reported = new Map<string, string>();
  let timer: ReturnType<typeof setTimeout> | undefined;

  function look(): void {
    timer = undefined;
    for (const { name, page, row, fields, beside = {} } of watched) {
      if (!page.test(location.pathname)) continue;
      const rows = [...document.querySelectorAll(row)].map((each) => textsOf(each, fields));
      if (rows.length === 0) continue;
      const capture: Capture = { kind: 'rows', name, rows, beside: textsOf(document.body, beside) };
      const text = JSON.stringify(capture);
      if (text !== reported.get(name)) report(text);
      reported.set(name, text);
    }
  }

  const lookSoon = (): void => void (timer ??= setTimeout(look, PAUSE_MS));
  new MutationObserver(lookSoon).observe(document, { childList: true, subtree: true });
  lookSoon();
}

function textsOf(root: Element, fields: Record<string, Field>): Record<string, string> {
  const textOf = ({ selector, attribute }: Field): string => {
    const element = (selector ? root.querySelector(selector) : root) as HTMLElement | null;
    const text = attribute ? element?.getAttribute(attribute) : element?.innerText;
    return text?.trim().split('\n')[0] ?? '';
  };
  return Object.fromEntries(Object.entries(fields).map(([key, field]) => [key, textOf(field)]));
}
