/** Firefox takes no port in a pattern. The background still tells one port from another. */
export function patternOf(origin: string): string {
  return `https://${new URL(origin).hostname}/*`;
}
