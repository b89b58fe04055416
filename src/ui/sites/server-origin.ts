/** A server's origin from what people type: `mastodon.social`, a profile's URL or `@me@server`. */
export function serverOrigin(typed: string): string | undefined {
  const text = typed.trim();
  const address = text.includes('://') ? text : `https://${text.replace(/^@?[^@/]*@/, '')}`;
  if (!URL.canParse(address)) return undefined;
  const { protocol, hostname, origin, username } = new URL(address);
  // A wildcard in the name would ask for more hosts than the one meant.
  const isOneHost = /^[a-z0-9-]+(\.[a-z0-9-]+)+$/.test(hostname);
  return protocol === 'https:' && isOneHost && !username ? origin : undefined;
}
