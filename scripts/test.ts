/** Runs every check and test, and ends with one line of totals. Each check counts as one test. */
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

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

function suite(project: string): Totals {
  const folder = mkdtempSync(join(tmpdir(), 'hedgerow-report-'));
  const report = join(folder, 'report.json');
  const reporters = ['--reporter=default', '--reporter=json', `--outputFile.json=${report}`];
  const isGreen = succeeds(`${project} tests`, 'vitest', 'run', '--project', project, ...reporters);
  const { numPassedTests = 0, numTotalTests = 0 } = existsSync(report)
    ? JSON.parse(readFileSync(report, 'utf8'))
    : {};
  rmSync(folder, { recursive: true });
  // A test that never ran has failed, and so has a run that broke outside any test.
  return {
    passed: numPassedTests,
    failed: Math.max(numTotalTests - numPassedTests, Number(!isGreen)),
  };
}

const results = [
  check('lint'),
  check('typecheck'),
  check('build'),
  suite('unit'),
  suite('browser'),
];
const total = (key: keyof Totals): number => results.reduce((sum, each) => sum + each[key], 0);
console.log(`\n${total('passed')} passed, ${total('failed')} failed`);
process.exitCode = total('failed') > 0 ? 1 : 0;
