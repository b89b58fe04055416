import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import type { Readable, Writable } from 'node:stream';
import { runUntilClosed, type Launch } from './run.ts';

/** Google's own build ignores `--load-extension`. On Windows, asking for the version opens a window. */
function isGoogleChrome(program: string): boolean {
  if (process.platform === 'win32') return /Google.Chrome/i.test(program);
  const { stdout } = spawnSync(program, ['--version'], { encoding: 'utf8', timeout: 10_000 });
  return /^Google Chrome \d/.test(stdout ?? '');
}

export function openChromium({ program, profile, extension }: Launch): Promise<void> {
  const args = [`--user-data-dir=${profile}`, '--no-first-run', '--no-default-browser-check'];
  if (process.getuid?.() === 0) {
    console.warn('As root, Chromium starts only without its sandbox. Use another user to browse.');
    args.push('--no-sandbox');
  }
  // The flag takes a list, so it cannot take a path with a comma either.
  if (!isGoogleChrome(program) && !extension.includes(',')) {
    args.push(`--load-extension=${extension}`);
    const browser = spawn(program, args, { stdio: ['ignore', 'ignore', 'pipe'] });
    return runUntilClosed(browser, async () => {});
  }
  console.log(
    'This browser forgets which sites you allowed each time it quits. Hedgerow then offers "Allow again".',
  );
  // A pipe, unlike a debugging port, is out of other programs' reach.
  args.push('--remote-debugging-pipe', '--enable-unsafe-extension-debugging');
  const browser = spawn(program, args, { stdio: ['ignore', 'ignore', 'pipe', 'pipe', 'pipe'] });
  return runUntilClosed(browser, () => loadThroughPipe(browser, extension));
}

/** One call of the DevTools protocol, whose messages end in a zero byte. */
function loadThroughPipe(browser: ChildProcess, path: string): Promise<void> {
  const [requests, answers] = [browser.stdio[3] as Writable, browser.stdio[4] as Readable];
  // A broken pipe means that the browser has ended, which is reported with its own words.
  for (const pipe of [requests, answers]) pipe.on('error', () => {});
  requests.write(
    `${JSON.stringify({ id: 1, method: 'Extensions.loadUnpacked', params: { path } })}\0`,
  );
  return new Promise((resolve, reject) => {
    let answer = '';
    answers.setEncoding('utf8').on('data', (text: string) => {
      answer += text;
      if (!answer.includes('\0')) return;
      const { error } = JSON.parse(answer.split('\0')[0]!) as { error?: { message: string } };
      if (error) reject(new Error(error.message));
      else resolve();
    });
  });
}
