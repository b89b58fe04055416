import type { Login } from './client.ts';

/** What the web client keeps under `BSKY_STORAGE`, as far as a login goes. */
export function clientStorage(
  { did, handle, accessJwt, refreshJwt }: Login,
  pdsUrl: string,
): string {
  const service = 'https://bsky.social/';
  const email = 'sample@example.org';
  const account = { service, did, handle, email, pdsUrl, accessJwt, refreshJwt, active: true };
  return JSON.stringify({ session: { accounts: [account], currentAccount: { did } } });
}

/** Stands in for the web client, which is not published as a package. Opening it logs in. */
export function stubPage(storage: string): Response {
  const html = `<!doctype html>
    <html lang="en">
    <meta charset="utf-8">
    <title>Bluesky (sandbox)</title>
    <script>localStorage.setItem('BSKY_STORAGE', ${JSON.stringify(storage)});</script>
    <h1>Bluesky (sandbox)</h1>
    <p>This page is a stand-in for the web client. You are logged in as the sample user, on a real
    Bluesky server that runs on this computer.</p>`;
  return new Response(html, {
    headers: { 'content-type': 'text/html', 'cache-control': 'no-store' },
  });
}
