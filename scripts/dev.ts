// Opens the sandbox, and builds and reloads the extension whenever one of its sources is saved.
import { readdirSync, watch, type FSWatcher } from 'node:fs';
import { join } from 'node:path';
import type { Driver } from '../test/sandbox/browser/driver.ts';
import { buildExtension } from './build/extension.ts';
import { fromRoot } from './build/files.ts';
import { handOver, hasDisplay, inSandbox } from './start/session.ts';

const FOLDERS = ['src', 'extension', 'examples'];

/** An editor writes a file in several steps, and a formatter writes many files. */
const SETTLE_MS = 150;

async function reload(driver: Driver): Promise<void> {
  const started = Date.now();
  try {
    await buildExtension();
    await driver.reloadExtension();
    console.log(`Reloaded in ${((Date.now() - started) / 1000).toFixed(1)} s`);
  } catch (error) {
    console.error(`${error instanceof Error ? error.message : error}\nNot reloaded.`);
  }
}

function foldersIn(folder: string): string[] {
  const inner = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  return [folder, ...inner.flatMap(({ name }) => foldersIn(join(folder, name)))];
}

/** Builds take turns, and a save during one leads to another. Returns how to stop. */
function onSave(work: () => Promise<void>): () => void {
  let turn = Promise.resolve();
  let timer: NodeJS.Timeout | undefined;
  let watchers: FSWatcher[] = [];

  function stop(): void {
    clearTimeout(timer);
    for (const watcher of watchers) watcher.close();
  }

  // Folders are watched, not files: many editors save by putting a new file in the old one's place.
  function start(): void {
    watchers = [
      watch(fromRoot(), (_, name) => name === 'manifest.json' && saved()),
      ...FOLDERS.flatMap((name) => foldersIn(fromRoot(name))).map((folder) => watch(folder, saved)),
    ];
  }

  function saved(): void {
    clearTimeout(timer);
    timer = setTimeout(() => {
      // Anew, as there may be new folders.
      stop();
      start();
      turn = turn.then(work);
    }, SETTLE_MS);
  }

  start();
  return stop;
}

await inSandbox(!hasDisplay(), async (driver, servers) => {
  const stop = onSave(() => reload(driver));
  await handOver(driver, servers).finally(stop);
});
