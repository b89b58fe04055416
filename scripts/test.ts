/** Runs every check and test, and ends with one line of totals. Each check counts as one test. */
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';

const WHOLE_RUN = 'the run itself';
const MOST_RETRIED = 4;

interface Totals {
  passed: number;
  failed: number;
}

function succeeds(title: string, command: string, ...args: string[]): boolean {
  console.log(`\n── ${title}`);
  const shell = process.platform === 'win32';
  return spawnSync(command, args, { stdio: 'inherit', shell }).status === 0;
}

function check(script: string): Totals {
  const passed = Number(succeeds(script, 'npm', 'run', '--silent', script));
  return { passed, failed: 1 - passed };
}

interface FileReport {
  name: string;
  status: string;
  assertionResults: { status: string }[];
}

/** By file. A test that never ran has failed, and so has a run that broke outside any test. */
function suite(project: string, files: string[] = []): Map<string, Totals> {
  const folder = mkdtempSync(join(tmpdir(), 'hedgerow-report-'));
  const report = join(folder, 'report.json');
  const reporters = ['--reporter=default', '--reporter=json', `--outputFile.json=${report}`];
  const args = ['run', '--project', project, ...reporters, ...files];
  const isGreen = succeeds(`${project} tests`, 'vitest', ...args);
  const reports: FileReport[] = existsSync(report)
    ? JSON.parse(readFileSync(report, 'utf8')).testResults
    : [];
  rmSync(folder, { recursive: true });
  const byFile = new Map(reports.map((file) => [relative('.', file.name), totalsOf(file)]));
  if (!isGreen && failing(byFile).length === 0) byFile.set(WHOLE_RUN, { passed: 0, failed: 1 });
  return byFile;
}

function totalsOf({ status, assertionResults: tests }: FileReport): Totals {
  const passed = tests.filter((test) => test.status === 'passed').length;
  return { passed, failed: Math.max(tests.length - passed, Number(status !== 'passed')) };
}

function failing(byFile: Map<string, Totals>): string[] {
  return [...byFile].filter(([, { failed }]) => failed > 0).map(([file]) => file);
}

/** On a busy machine a driven browser can miss a click or a page load, so a few files get a second try. */
function browserSuite(): Map<string, Totals> {
  const first = suite('browser');
  const failed = failing(first);
  if (failed.length === 0 || failed.length > MOST_RETRIED || first.has(WHOLE_RUN)) return first;
  const second = suite('browser', failed);
  console.log(`\nRun twice, as the first try failed: ${failed.join(', ')}`);
  return new Map([...first, ...second]);
}

const results = [
  check('lint'),
  check('typecheck'),
  check('build'),
  ...suite('unit').values(),
  ...browserSuite().values(),
];
const total = (key: keyof Totals): number => results.reduce((sum, each) => sum + each[key], 0);
console.log(`\n${total('passed')} passed, ${total('failed')} failed`);
process.exitCode = total('failed') > 0 ? 1 : 0;
