import { fromRoot, readJson } from '../build/files.ts';

export interface Manifest {
  background: { service_worker?: string; scripts?: string[] };
  browser_specific_settings?: { gecko: { id: string } };
  permissions: string[];
}

/** One manifest serves both browsers. Each store gets it without the other browser's keys. */
export const MANIFEST_FOR = {
  chrome: (manifest: Manifest): Manifest => ({
    ...manifest,
    background: { ...manifest.background, scripts: undefined },
    browser_specific_settings: undefined,
  }),
  firefox: (manifest: Manifest): Manifest => ({
    ...manifest,
    background: { ...manifest.background, service_worker: undefined },
    permissions: manifest.permissions.filter((name) => name !== 'offscreen'),
  }),
};

/** Outside `dist`, all of which goes into the npm package. */
export const RELEASE_FOLDER = fromRoot('release');

export function archiveName(kind: keyof typeof MANIFEST_FOR | 'source'): string {
  const { version } = readJson<{ version: string }>(fromRoot('package.json'));
  return `hedgerow-${version}-${kind}.zip`;
}
