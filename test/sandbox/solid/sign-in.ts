import type { Browser } from 'puppeteer-core';
import { waitFor } from '../wait.ts';
import { PASSWORD, type PodAccount } from './account.ts';

/** Logs in and agrees, on the server's own pages in the window that the extension has opened. */
export async function fillInSignIn(browser: Browser, { pod, email }: PodAccount): Promise<void> {
  const start = `${new URL(pod).origin}/.account/`;
  const page = await waitFor('the sign-in window', async () =>
    (await browser.pages()).find((each) => each.url().startsWith(start)),
  );
  // The pages enable their buttons once their scripts are ready. A known user is not asked again.
  await waitFor('the consent page', () =>
    page.evaluate(
      (address, password) => {
        if (document.querySelector('#authorize:enabled')) return true;
        const form = document.querySelector('#password')?.closest('form');
        const submit = form?.querySelector<HTMLElement>('[type=submit]:enabled');
        if (!form || !submit || form.password.value) return false;
        form.email.value = address;
        form.password.value = password;
        submit.click();
        return false;
      },
      email,
      PASSWORD,
    ),
  );
  // The window closes on this click, and may do so before the call returns.
  await page.$eval(
    '#authorize',
    (button) => void setTimeout(() => (button as HTMLElement).click()),
  );
}
