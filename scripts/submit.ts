// Sends the archives in release/ to a store.
// UNTRIED: it has never run against either store, which takes a publisher's account.
import { createReadStream, existsSync } from 'node:fs';
import { join } from 'node:path';
import chromeWebStore from 'chrome-webstore-upload';
import { Argument, program } from 'commander';
import { signAddon } from 'web-ext/util/submit-addon';
import { fromRoot, readJson } from './build/files.ts';
import { archiveName, RELEASE_FOLDER, type Manifest } from './package/stores.ts';

const UPLOAD_PATIENCE_SECONDS = 300;

function archive(kind: Parameters<typeof archiveName>[0]): string {
  const path = join(RELEASE_FOLDER, archiveName(kind));
  if (!existsSync(path)) throw new Error(`${path} is missing. Run \`npm run package\` first.`);
  return path;
}

function settings<Key extends string>(names: Record<Key, string>): Record<Key, string> {
  const missing = Object.values<string>(names).filter((name) => !process.env[name]);
  if (missing.length > 0) throw new Error(`Set ${missing.join(', ')}. See docs/releasing.md.`);
  const entries = Object.entries<string>(names).map(([key, name]) => [key, process.env[name]]);
  return Object.fromEntries(entries);
}

async function toChrome(): Promise<void> {
  const store = chromeWebStore(
    settings({
      publisherId: 'CHROME_PUBLISHER_ID',
      extensionId: 'CHROME_EXTENSION_ID',
      clientId: 'CHROME_CLIENT_ID',
      clientSecret: 'CHROME_CLIENT_SECRET',
      refreshToken: 'CHROME_REFRESH_TOKEN',
    }),
  );
  const file = createReadStream(archive('chrome'));
  const upload = await store.uploadExisting(file, undefined, UPLOAD_PATIENCE_SECONDS);
  if (upload.uploadState !== 'SUCCEEDED')
    throw new Error(`Not uploaded: ${JSON.stringify(upload)}`);
  console.log(await store.publish());
}

/** `web-ext sign` would zip the folder anew. This call uploads the very bytes that were checked. */
async function toMozilla(channel: 'listed' | 'unlisted'): Promise<void> {
  const { id } = readJson<Manifest>(fromRoot('manifest.json')).browser_specific_settings!.gecko;
  const result = await signAddon({
    ...settings({ apiKey: 'WEB_EXT_API_KEY', apiSecret: 'WEB_EXT_API_SECRET' }),
    amoBaseUrl: 'https://addons.mozilla.org/api/v5/',
    id,
    channel,
    xpiPath: archive('firefox'),
    submissionSource: archive('source'),
    metaDataJson: channel === 'listed' ? readJson(fromRoot('scripts/package/mozilla.json')) : {},
    downloadDir: RELEASE_FOLDER,
    savedUploadUuidPath: join(RELEASE_FOLDER, '.amo-upload-uuid'),
    // A listed version may wait days for its review.
    approvalCheckTimeout: channel === 'listed' ? 0 : undefined,
  });
  console.log(result);
}

const TARGETS = {
  chrome: toChrome,
  firefox: () => toMozilla('listed'),
  'firefox-unlisted': () => toMozilla('unlisted'),
};

await program
  .name('npm run submit --')
  .addArgument(new Argument('<target>').choices(Object.keys(TARGETS)))
  .showHelpAfterError()
  .action(async (target: keyof typeof TARGETS) => {
    console.warn('This script is untried. Check the result on the store’s own dashboard.');
    await TARGETS[target]().catch((error: Error) => program.error(error.message));
  })
  .parseAsync();
