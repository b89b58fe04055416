/** Reads the named lists off the page as the user scrolls. It never scrolls by itself. */
import type { Capture, Field, WatchedRows } from './watch.ts';

const PAUSE_MS = 1000;
const SLICE_MS = 3;

export function watchRows(watched: WatchedRows[], report: (capture: string) => void): void {
  const reported = new Map<string, string>();
  let looks = 0;
  let timer: ReturnType<typeof setTimeout> | undefined;

  async function look(): Promise<void> {
    timer = undefined;
    const turn = ++looks;
    const { pathname } = location;
    for (const { name, page, row, fields, beside = {} } of watched) {
      if (!page.test(pathname)) continue;
      // Taken together with the list of rows, so that a total and its rows are of one moment.
      const elements = document.querySelectorAll(row);
      if (elements.length === 0) continue;
      const around = textsOf(document.body, beside);
      const rows = await inSlices(elements, (each) => textsOf(each, fields));
      if (turn !== looks || pathname !== location.pathname) return;
      const capture: Capture = { kind: 'rows', name, rows, beside: around };
      const text = JSON.stringify(capture);
      if (text !== reported.get(name)) report(text);
      reported.set(name, text);
    }
  }

  const lookSoon = (): void => void (timer ??= setTimeout(look, PAUSE_MS));
  new MutationObserver(lookSoon).observe(document, { childList: true, subtree: true });
  lookSoon();
}

/** A list of thousands would otherwise hold up the page. It pauses once more at the end. */
async function inSlices<Row>(
  elements: NodeListOf<Element>,
  read: (element: Element) => Row,
): Promise<Row[]> {
  const rows: Row[] = [];
  while (rows.length < elements.length) {
    const end = performance.now() + SLICE_MS;
    do rows.push(read(elements[rows.length]!));
    while (rows.length < elements.length && performance.now() < end);
    // A timer would wait a second in a tab that is out of sight.
    const { port1, port2 } = new MessageChannel();
    await new Promise((resolve) => {
      port1.onmessage = resolve;
      port2.postMessage(0);
    });
    port1.close();
  }
  return rows;
}

function textsOf(root: Element, fields: Record<string, Field>): Record<string, string> {
  const textOf = ({ selector, attribute }: Field): string => {
    const element = (selector ? root.querySelector(selector) : root) as HTMLElement | null;
    const text = attribute ? element?.getAttribute(attribute) : element?.innerText;
    return text?.trim().split('\n')[0] ?? '';
  };
  return Object.fromEntries(Object.entries(fields).map(([key, field]) => [key, textOf(field)]));
}
