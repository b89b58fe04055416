/** Addresses within the dashboard: `#/review?connection=ID`. */
import { signal } from '@preact/signals';

function parse(): { page: string; params: URLSearchParams } {
  const [page = '', ...query] = location.hash.replace(/^#\/?/, '').split('?');
  return { page, params: new URLSearchParams(query.join('?')) };
}

/** `page` is empty at home. */
export const route = signal(parse());

addEventListener('hashchange', () => {
  const before = route.value.page;
  route.value = parse();
  if (route.value.page !== before) scrollTo(0, 0);
});

export function href(page: string, params: Record<string, string> = {}): string {
  const query = new URLSearchParams(params).toString();
  return query ? `#/${page}?${query}` : `#/${page}`;
}

export function navigate(page: string, params?: Record<string, string>): void {
  location.hash = href(page, params);
}
