import { spawnSync } from 'node:child_process';
import { fromRoot } from '../build/files.ts';

export interface Finding {
  code: string;
  message: string;
  file?: string;
}

/** Runs the linter that Mozilla runs on every upload. */
export function lint(archive: string): { errors: Finding[]; warnings: Finding[] } {
  const webExt = fromRoot('node_modules/web-ext/bin/web-ext.js');
  const args = ['lint', '--source-dir', archive, '--output', 'json', '--no-config-discovery'];
  const { stdout, stderr } = spawnSync(process.execPath, [webExt, ...args], {
    encoding: 'utf8',
    env: { ...process.env, NO_UPDATE_NOTIFIER: '1' },
  });
  try {
    return JSON.parse(stdout);
  } catch (cause) {
    throw new Error(`web-ext lint gave no report:\n${stdout}${stderr}`, { cause });
  }
}
