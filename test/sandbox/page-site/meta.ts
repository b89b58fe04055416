/** What Facebook's and Instagram's pages have in common. */

export const META_CSP =
  "default-src blob: 'self'; script-src 'self' 'nonce-{nonce}' blob:; connect-src 'self'; " +
  "style-src 'self' 'unsafe-inline' data:; img-src 'self' data: blob:; upgrade-insecure-requests";

/** A named block of data, nested as the sites nest it, after one that holds a secret. */
export function configScript(name: string, config: object): string {
  const define = [
    ['DTSGInitData', [], { token: 'sample-page-token' }, 3515],
    [name, [], config, 270],
  ];
  const json = JSON.stringify({
    require: [['ScheduledServerJS', 'handle', null, [{ __bbox: { define } }]]],
  });
  return `<script type="application/json" data-sjs>${json}</script>`;
}
