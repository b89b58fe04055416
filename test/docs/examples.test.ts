/** Every fenced block of the manual is run, or checked as far as it can be, by its language. */
import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { transformWithOxc } from 'vite';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { scripts } from '../../package.json';
import * as files from '../../src/people/files/index.ts';
import * as engine from '../../src/policy/index.ts';
import * as statements from '../../src/profile/statements/index.ts';
import { LINKEDIN, X_FOLLOWERS, zip } from '../people/files/samples.ts';
import { GIVEN } from './given.ts';
import { examplesIn, PAGES, textOf } from './pages.ts';

const MODULES = {
  hedgerow: engine,
  'hedgerow/statements': statements,
  './src/people/files/index.ts': files,
};

/** The files that the commands name. */
const folder = mkdtempSync(join(tmpdir(), 'hedgerow-docs-'));
beforeAll(async () => {
  cpSync('examples', join(folder, 'examples'), { recursive: true });
  cpSync('examples/statements', folder, { recursive: true });
  writeFileSync(join(folder, 'Connections.csv'), LINKEDIN);
  writeFileSync(
    join(folder, 'old.csv'),
    Buffer.from('First Name,E-mail Address\n\xc8\xe2\xe0\xed,ivan@example.org\n', 'latin1'),
  );
  writeFileSync(
    join(folder, 'archive.zip'),
    Buffer.from(await (await zip({ 'data/follower.js': X_FOLLOWERS })).arrayBuffer()),
  );
});
afterAll(() => rmSync(folder, { recursive: true }));

const wordsOf = (line) =>
  line
    .replace(/ +# .*/, '')
    .match(/'.*?'|\S+/g)
    .map((word) => word.replace(/^'|'$/g, ''));

/** The command as it was built, which is what a reader has. */
async function hedgerow(...args) {
  const command = [resolve('dist/library/hedgerow.js'), ...args];
  return (await promisify(execFile)(process.execPath, command, { cwd: folder })).stdout;
}

/** What opens a browser or runs tests cannot run in here. What it names must exist. */
async function runLine(line) {
  const [program, command, ...rest] = wordsOf(
    line.replace(/^(\w+=\S+ )+/, '').replace(/^npx hedgerow/, 'hedgerow'),
  );
  if (program === 'hedgerow' && ['open', 'sandbox'].includes(command)) {
    const help = await hedgerow('help', command);
    for (const flag of rest.filter((word) => word.startsWith('--'))) expect(help).toContain(flag);
  } else if (program === 'hedgerow') expect(await hedgerow(command, ...rest)).not.toBe('');
  else if (program === 'npm') {
    expect([...Object.keys(scripts), 'install', 'pack']).toContain(
      command === 'run' ? rest[0] : command,
    );
  } else {
    expect([program, existsSync(`node_modules/.bin/${command}`)]).toEqual(['npx', true]);
    expect(rest.filter((word) => word.includes('/') && !existsSync(word))).toEqual([]);
  }
}

/** `value; // expected` is an assertion. What a fragment takes for granted comes from given.ts. */
async function runCode({ page, code }) {
  const excerpt = /^\/\/ From (test\/\S+)\n([^]*)/.exec(code);
  if (excerpt) return expect(textOf(excerpt[1])).toContain(excerpt[2]);
  const { scope = {}, check = () => {} } = (await GIVEN[page]?.()) ?? {};
  const body = code
    .replace(/^import (.*) from (.*);/gm, 'const $1 = MODULES[$2];')
    .replace(/^(.*); \/\/ (['[{\d].*|true|false)$/gm, 'expect($1).toEqual($2);')
    .replace(/^\{\n[^]*/, 'const value = $&');
  const declared = [...body.matchAll(/^const (?:\{(.*?)\}|(\w+))/gm)].map(
    (match) => match[1] ?? match[2],
  );
  const script = await transformWithOxc(
    `async function run() {${body}\nreturn {${declared}};}`,
    'example.ts',
  );
  const names = { MODULES, expect, ...scope };
  expect.hasAssertions();
  await check(
    await new Function(...Object.keys(names), `${script.code} return run();`)(
      ...Object.values(names),
    ),
  );
}

async function readRules({ code }) {
  const data = await statements.readData(textOf('examples/statements/alice.ttl'));
  expect((await statements.readPolicy(code, data)).rules).not.toEqual([]);
}

/** What the examples of policies and queries decide is tested beside their engines, in docs.test.ts. */
const RUNNERS = {
  js: runCode,
  ts: runCode,
  async sh({ code }) {
    for (const line of code.trim().split('\n')) await runLine(line);
  },
  async console({ code }) {
    const runs = [...code.matchAll(/^\$ hedgerow (.*)\n([^$]*)/gm)];
    expect(runs.map(([whole]) => whole).join('')).toBe(code);
    for (const [, line, output] of runs) expect(await hedgerow(...wordsOf(line))).toBe(output);
  },
  hedge: ({ code }) => expect(engine.compile(code).warnings()).toEqual([]),
  pssf: readRules,
  swrl: readRules,
  policy: readRules,
  async turtle({ code }) {
    const data = await statements.readData(`@prefix : <https://alice.example/profile#>.
${code}`);
    expect(data.statements).not.toEqual([]);
  },
  async sparql({ code }) {
    const guard = new statements.Guard([], { statements: [] });
    expect(await guard.ownerQuery(code)).toBeDefined();
  },
  async json({ page, code }) {
    const shown = JSON.parse(code);
    if (page !== 'docs/sites.md') return;
    const [{ settings, fixed, ...site }] = shown;
    const parts = {
      settings: expect.arrayContaining(settings),
      fixed: expect.arrayContaining(fixed),
    };
    expect(JSON.parse(await hedgerow('sites', '--json'))).toContainEqual({ ...site, ...parts });
  },
};

const examples = PAGES.flatMap(examplesIn).filter(({ language }) => language !== 'text');

test.each(examples)('$page, line $line', async (example) => {
  expect(Object.keys(RUNNERS), 'Name the language. A diagram or a grammar is `text`.').toContain(
    example.language,
  );
  await RUNNERS[example.language](example);
});
