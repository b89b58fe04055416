import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';

const folder = mkdtempSync(join(tmpdir(), 'hedgerow-cli-'));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

function hedgerow(args, input = '') {
  return new Promise((resolve) => {
    const command = ['--import', 'tsx', 'src/cli/hedgerow.ts', ...args];
    execFile(process.execPath, command, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    ).stdin.end(input);
  });
}

test('check names the file, line, column and suggestion of an error', async () => {
  const file = saved('typo.hedge', 'allow post to me\ndeny pictuer to everyone\n');
  expect(await hedgerow(['check', file])).toEqual({
    status: 1,
    stdout: '',
    stderr: `${file}:2:6: error: “pictuer” is not a known name. Did you mean “picture”?\n`,
  });
});

test('check prints warnings, which fail only a strict run', async () => {
  const text = 'allow tag:private to me\nallow picture to group:friends\n';
  const { status, stdout } = await hedgerow(['check', '-'], text);
  expect(status).toBe(0);
  expect(stdout.split('\n')).toEqual([
    expect.stringMatching(/^-:1:1: warning: .* audiences add up\.$/),
    '  see also line 2',
    '  to resolve it, add: allow tag:private and picture to me',
    '-: valid, with 2 rules, 0 definitions, 1 warning',
    '',
  ]);
  expect((await hedgerow(['check', '--strict', '-'], text)).status).toBe(1);
});

test('convert goes both ways, by content and whatever the encoding', async () => {
  const text = '# Sample\nallow post to group:"Café Crème" until 2030-01-01\n';
  const utf16 = (source) => Buffer.from(`\uFEFF${source}`, 'utf16le');
  const turtle = await hedgerow(['convert', saved('a.ttl', utf16(text)), '--to', 'turtle']);
  expect(turtle.stdout).toContain('hr:fact "group:Café Crème"');
  const back = await hedgerow(['convert', saved('b.hedge', utf16(turtle.stdout)), '--to', 'hedge']);
  expect(back).toEqual({ status: 0, stdout: text, stderr: '' });
});

test('convert points out an empty file', async () => {
  expect((await hedgerow(['convert', '-', '--to', 'hedge'])).stderr).toMatch(/is empty/);
});

test.each([
  [['check', 'missing.hedge'], /^missing\.hedge: error: There is no such file\.\n$/],
  [['convert', 'examples/trust.hedge', '--to', 'json'], /turtle, hedge/],
])('%j fails with a plain message', async (args, message) => {
  expect(await hedgerow(args)).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});
