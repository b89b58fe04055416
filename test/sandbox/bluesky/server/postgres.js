// A throwaway Postgres, whose data is in the temporary folder and which ends with this process.
import { execFileSync, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { chownSync, mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Postgres refuses to run as root. */
const NOBODY = { uid: 65534, gid: 65534 };

/** Starts the one whose programs are in `programs`, and resolves with its URL. */
export async function startPostgres(programs, host, port) {
  const user = process.getuid?.() === 0 ? NOBODY : undefined;
  const folder = mkdtempSync(join(tmpdir(), 'postgres-'));
  if (user) chownSync(folder, user.uid, user.gid);
  const options = { ...user, cwd: folder, stdio: ['ignore', 'ignore', 'pipe'] };

  // Anyone on this machine can reach its port, and its owner may run programs.
  const password = randomUUID();
  writeFileSync(join(folder, 'password'), password);
  const login = ['--username=postgres', '--pwfile=password', '--auth=scram-sha-256'];
  const storage = ['--pgdata=data', '--encoding=UTF8', '--no-locale', '--no-sync'];
  execFileSync(join(programs, 'initdb'), [...login, ...storage], options);

  const settings = [`--listen-addresses=${host}`, `--port=${port}`, '--unix-socket-directories='];
  const args = ['-D', 'data', '--fsync=off', ...settings];
  const postgres = spawn(join(programs, 'postgres'), args, options);
  process.prependListener('exit', () => postgres.kill('SIGQUIT'));
  await whenReady(postgres);
  return `postgresql://postgres:${password}@${host}:${port}/postgres`;
}

function whenReady(postgres) {
  let log = '';
  return new Promise((resolve, reject) => {
    postgres.once('error', reject);
    postgres.once('close', () => reject(new Error(`Postgres did not start:\n${log}`)));
    postgres.stderr.on('data', (text) => {
      log += text;
      if (log.includes('ready to accept connections')) resolve();
    });
  });
}
