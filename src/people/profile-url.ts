import type { AccountRef } from './contact.ts';

interface ProfilePages {
  site: string;
  host: RegExp;
  /** Each matches a whole path and captures `id` or `handle`. The first match counts. */
  paths: RegExp[];
  /** Paths that carry a numeric id in a query parameter. */
  idParameters?: Record<string, string>;
  /** The site's own pages, which look like handles. */
  reserved?: string;
}

const PROFILE_PAGES: ProfilePages[] = [
  {
    site: 'bluesky',
    host: /^bsky\.app$/,
    paths: [
      /^\/profile\/(?<id>did:[a-z]+:[\w.:%-]+)$/,
      /^\/profile\/@?(?<handle>[a-z\d-]+(?:\.[a-z\d-]+)+)$/i,
    ],
  },
  {
    site: 'github',
    host: /^github\.com$/,
    paths: [/^\/(?<handle>[a-z\d][\w-]{0,38})$/i],
    reserved:
      'about apps collections enterprise explore features issues join login marketplace new ' +
      'notifications orgs pricing pulls search security settings sponsors topics trending',
  },
  {
    site: 'x',
    host: /^(?:mobile\.)?(?:x|twitter)\.com$/,
    paths: [/^\/i\/user\/(?<id>\d+)$/, /^\/@?(?<handle>\w{1,15})$/],
    idParameters: { '/intent/user': 'user_id' },
    reserved:
      'about compose explore hashtag home i intent login logout messages notifications privacy ' +
      'search settings share signup tos',
  },
  {
    site: 'reddit',
    host: /^(?:(?:old|new|m)\.)?reddit\.com$/,
    paths: [/^\/u(?:ser)?\/(?<handle>[\w-]{2,20})$/i],
    reserved: 'me',
  },
  {
    site: 'linkedin',
    host: /^(?:[a-z]{2}\.)?linkedin\.com$/,
    paths: [/^\/in\/(?<handle>[^/\s]+)(?:\/[a-z]{2})?$/i],
    reserved: 'me',
  },
  {
    site: 'facebook',
    host: /^(?:(?:m|web|[a-z]{2}-[a-z]{2})\.)?(?:facebook|fb)\.com$/,
    paths: [/^(?:\/people\/[^/]+)?\/(?<id>\d+)$/, /^\/(?!.*\.php$)(?<handle>[a-z\d.]+)$/i],
    idParameters: { '/profile.php': 'id' },
    reserved:
      'about events friends gaming groups help login marketplace me messages pages people photo ' +
      'photos policies privacy reel search settings share sharer stories watch',
  },
  {
    site: 'instagram',
    host: /^instagram\.com$/,
    paths: [/^(?:\/_u)?\/(?<handle>[\w.]{1,30})$/],
    reserved: '_u about accounts direct explore legal p reel reels stories',
  },
  {
    site: 'flickr',
    host: /^flickr\.com$/,
    paths: [/^\/(?:people|photos)\/(?<id>\d+@N\d+)$/i, /^\/(?:people|photos)\/(?<handle>[\w-]+)$/i],
    reserved: 'friends me organize tags upload',
  },
  {
    site: 'dblp',
    host: /^dblp\.(?:org|uni-trier\.de|dagstuhl\.de)$/,
    paths: [/^\/pid\/(?<id>\w+\/[\w-]+)(?:\.(?:html|xml))?$/],
  },
];

/** Any host may be a fediverse server, but these are known to use `/@name` for something else. */
const NOT_FEDIVERSE =
  /(?:^|\.)(?:medium\.com|youtube\.com|tiktok\.com|substack\.com|unsplash\.com|threads\.(?:net|com))$/;
const FEDIVERSE_PATH = /^\/@(\w[\w.-]*)$/;

/**
 * The account whose profile page this is. A post, a repository or a look-alike host names nobody.
 * Handles come in lower case.
 */
export function accountFromUrl(address: string): AccountRef | undefined {
  const url = parseWebAddress(address);
  const path = url && decodedPath(url);
  if (!url || !path) return undefined;

  const host = url.host.replace(/^www\./, '');
  const pages = PROFILE_PAGES.find((candidate) => candidate.host.test(host));
  if (pages) return accountOn(pages, path, url.searchParams);

  const user = FEDIVERSE_PATH.exec(path)?.[1];
  if (!user || NOT_FEDIVERSE.test(host)) return undefined;
  return { site: 'mastodon', handle: `${user}@${url.host}`.toLowerCase() };
}

/** An http(s) address, which people often write without its scheme. */
export function parseWebAddress(address: string): URL | undefined {
  const text = address.trim();
  const whole = /^[a-z][a-z\d+-]*:/i.test(text) ? text : `https://${text}`;
  const url = URL.parse(whole);
  if (!url) return undefined;
  // In `https://github.com@evil.example`, the familiar name is only a user name.
  const disguised = url.username !== '' || url.password !== '';
  return /^https?:$/.test(url.protocol) && url.hostname.includes('.') && !disguised
    ? url
    : undefined;
}

function decodedPath(url: URL): string | undefined {
  if (/%2f/i.test(url.pathname)) return undefined;
  try {
    return decodeURIComponent(url.pathname).normalize().replace(/\/$/, '');
  } catch {
    return undefined;
  }
}

function accountOn(
  { site, paths, idParameters, reserved }: ProfilePages,
  path: string,
  query: URLSearchParams,
): AccountRef | undefined {
  const parameter = idParameters?.[path];
  if (parameter) {
    const id = query.get(parameter) ?? '';
    return /^\d+$/.test(id) ? { site, id } : undefined;
  }
  const found = paths.map((pattern) => pattern.exec(path)?.groups).find(Boolean);
  if (found?.id) return { site, id: found.id };
  const handle = found?.handle?.toLowerCase();
  return handle && !reserved?.split(' ').includes(handle) ? { site, handle } : undefined;
}
