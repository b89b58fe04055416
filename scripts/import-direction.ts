/** Holds the architecture: imports point towards the pure folders, and never back. */
import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join, posix } from 'node:path';

/** The folders of `src`, and which others each may import. */
const MAY_IMPORT: Record<string, string[]> = {
  policy: [],
  people: ['policy'],
  plan: ['policy', 'people'],
  profile: ['policy', 'people', 'plan'],
  sites: ['policy', 'people', 'plan', 'profile'],
  store: ['policy', 'people', 'plan', 'profile', 'sites'],
  sync: ['policy', 'people', 'plan', 'profile', 'sites', 'store'],
  ui: ['policy', 'people', 'plan', 'profile', 'sites', 'store', 'sync'],
  cli: ['policy', 'people', 'plan', 'profile', 'sites'],
};
const PURE = ['policy', 'people', 'plan', 'profile'];
const SHARED_BY_SITES = ['assisted', 'locales', 'web-contacts'];
/** Stands behind `#sparql-thread` on Node. A browser's build gets the file beside it. */
const NODE_THREAD = 'src/profile/statements/sparql/thread/node.ts';
const BROWSER_PACKAGES = /^(webextension-polyfill|idb|preact|@preact)\b/;
const IMPORT = /(?:\bfrom|^import|\bimport\()\s*['"]([^'"\n]+)['"]/gm;

/** What is wrong with the imports of one file, whose path starts with `src/`. */
export function faultsIn(path: string, text: string): string[] {
  const folder = path.split('/')[1]!;
  const allowed = MAY_IMPORT[folder];
  if (!allowed) return [`${path}: src/${folder} is not part of the architecture`];

  function isAllowed(specifier: string): boolean {
    if (isBuiltin(specifier)) return folder === 'cli' || path === NODE_THREAD;
    if (!specifier.startsWith('.'))
      return !(PURE.includes(folder) && BROWSER_PACKAGES.test(specifier));
    const [root, other = '', ...rest] = posix.join(posix.dirname(path), specifier).split('/');
    if (root === 'package.json') return folder === 'cli';
    if (root === 'examples') return folder === 'ui';
    // Only the list of sites knows a site by name.
    if (
      other === 'sites' &&
      folder !== 'sites' &&
      rest.length > 1 &&
      !SHARED_BY_SITES.includes(rest[0]!)
    )
      return false;
    return root === 'src' && (other === folder || allowed!.includes(other));
  }

  return [...text.matchAll(IMPORT)]
    .map((match) => match[1]!)
    .filter((specifier) => !isAllowed(specifier))
    .map((specifier) => `${path}: may not import ${specifier}`);
}

export function importFaults(root: string): string[] {
  return readdirSync(join(root, 'src'), { recursive: true, encoding: 'utf8' })
    .filter((path) => /\.tsx?$/.test(path))
    .map((path) => `src/${path.replaceAll('\\', '/')}`)
    .flatMap((path) => faultsIn(path, readFileSync(join(root, path), 'utf8')));
}
