import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import browser from 'webextension-polyfill';
import { CommandError } from '../../sync/commands.ts';
import { Button } from '../design/button.tsx';
import { Notice } from '../design/card.tsx';
import { problemAt } from '../light-labels.ts';

/** `address` is a route of the dashboard. */
export async function openDashboard(address: string): Promise<void> {
  await browser.tabs.create({ url: browser.runtime.getURL(`dashboard.html${address}`) });
  window.close();
}

export function failureText(error: unknown, site?: string): string {
  if (error instanceof CommandError) return problemAt(error.problem, site);
  return error instanceof Error ? error.message : String(error);
}

interface ActionProps {
  /** It starts within the click, as a request for a permission must. */
  work(): Promise<unknown>;
  /** The site's name. */
  site?: string;
  children: ComponentChildren;
}

/** The popup's one button. */
export function Action({ work, site, children }: ActionProps) {
  const [busy, setBusy] = useState(false);
  const [failure, setFailure] = useState<string>();

  function run(): void {
    work()
      .catch((error: unknown) => setFailure(failureText(error, site)))
      .finally(() => setBusy(false));
    setBusy(true);
    setFailure(undefined);
  }

  return (
    <>
      {failure && (
        <Notice tone="warn" role="alert" data-testid="failure">
          {failure}
        </Notice>
      )}
      <Button variant="primary" busy={busy} onClick={run} data-testid="popup-action">
        {children}
      </Button>
    </>
  );
}
