/** The one routine that runs in a site's page. It is sent as text, so it stands alone. */
import type { Locator } from './control.ts';

/** What must still hold at the moment of a click. */
export type Click = { url: string; checked: boolean | null; saves: boolean };

/**
 * Waits until the page has settled, and describes what each locator finds. With `click`, it then
 * clicks the first locator's element, if there is exactly one and it is as it was last seen.
 */
export async function inPage(locators: Locator[], click: Click | null): Promise<unknown> {
  const STEP_MS = 100;
  const STEADY_MS = 400;
  const MISSING_MS = 2000;
  const SAVE_MS = 3000;
  const GIVE_UP_MS = 20_000;

  const pause = (time: number) => new Promise((resolve) => setTimeout(resolve, time));
  const tidy = (text: string) => text.replace(/[‘’]/g, "'").replace(/\s+/g, ' ').trim();
  const linesOf = (element: Element | null) =>
    ((element as HTMLElement | null)?.innerText ?? '').split('\n').map(tidy).filter(Boolean);
  const shown = (root: ParentNode, selector: string) =>
    [...root.querySelectorAll<HTMLElement>(selector)].filter((each) => each.checkVisibility());

  /** Only a label's first line counts, as help text often follows it. */
  function labelOf(element: HTMLElement): string {
    const ids = element.getAttribute('aria-labelledby')?.split(/\s+/) ?? [];
    return (
      ids.flatMap((id) => linesOf(document.getElementById(id)))[0] ||
      tidy(element.getAttribute('aria-label') ?? '') ||
      linesOf((element as HTMLInputElement).labels?.[0] ?? element)[0] ||
      ''
    );
  }

  function find({ selector, labels, prefix, within }: Locator): HTMLElement[] {
    const roots = within ? find(within) : [document];
    if (roots.length !== 1) return [];
    const wanted = labels?.map(tidy);
    const fits = (label: string) =>
      wanted!.some((each) => (prefix ? label.startsWith(each) : label === each));
    return shown(roots[0]!, selector).filter((each) => !wanted || fits(labelOf(each)));
  }

  function describe(element: HTMLElement) {
    const stated = element.getAttribute('aria-checked');
    const isNative = element.matches('input[type="checkbox"], input[type="radio"]');
    const ariaChecked = stated === 'true' || stated === 'false' ? stated === 'true' : null;
    return {
      checked: isNative ? (element as HTMLInputElement).checked : ariaChecked,
      disabled: element.matches(':disabled, [aria-disabled="true"]'),
      lines: linesOf(element).slice(0, 10),
    };
  }

  /** A page draws its controls late, and may draw them before it knows their state. */
  async function settle(): Promise<boolean> {
    const start = Date.now();
    let last = '';
    let since = start;
    while (Date.now() - start < GIVE_UP_MS) {
      const found = locators.map((locator) => find(locator).map(describe));
      const now = JSON.stringify(found);
      const isBusy = shown(document, '[role="progressbar"], [aria-busy="true"]').length > 0;
      if (isBusy || now !== last) [last, since] = [now, Date.now()];
      const patience = found.every((matches) => matches.length > 0) ? STEADY_MS : MISSING_MS;
      if (Date.now() - since >= patience) return true;
      await pause(STEP_MS);
    }
    return false;
  }

  /** Leaving the page at once could cancel the request that saves the choice. */
  function nextRequest(): Promise<unknown> {
    const start = performance.now();
    return new Promise((resolve) => {
      const observer = new PerformanceObserver((list) => {
        if (list.getEntries().some((entry) => entry.startTime >= start)) finish(STEADY_MS);
      });
      const timer = setTimeout(() => finish(0), SAVE_MS);
      function finish(after: number) {
        observer.disconnect();
        clearTimeout(timer);
        setTimeout(resolve, after);
      }
      observer.observe({ type: 'resource' });
    });
  }

  const settled = await settle();
  const found = locators.map((locator) => (settled ? find(locator) : []));
  const timings = (type: string) =>
    performance.getEntriesByType(type) as PerformanceResourceTiming[];
  const view = {
    url: location.href,
    status: timings('navigation')[0]?.responseStatus ?? 0,
    // The last answer from each address counts. Its query may hold a secret.
    answers: Object.fromEntries(
      timings('resource').map(({ name, responseStatus }) => [name.split('?')[0], responseStatus]),
    ),
    asksPassword: shown(document, 'input[type="password"]').length > 0,
    matches: found.map((elements) => elements.slice(0, 2).map(describe)),
    clicked: false,
  };

  const [element, twin] = found[0] ?? [];
  if (!click || !element || twin || view.url !== click.url || view.asksPassword) return view;
  const { checked, disabled } = describe(element);
  // Chromium drops null fields from arguments, and a button's state is null.
  if (disabled || checked !== (click.checked ?? null)) return view;
  const saved = click.saves ? nextRequest() : undefined;
  element.click();
  await saved;
  return { ...view, clicked: true };
}
