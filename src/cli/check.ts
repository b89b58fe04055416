import { Command } from 'commander';
import { printStatement, type Warning } from '../policy/index.ts';
import { printable, readPolicyFile } from './policy-file.ts';

export const check = new Command('check')
  .description('check a policy and print its errors and warnings')
  .argument('<policy>', 'a policy as text or Turtle, or - for standard input')
  .option('--strict', 'fail on warnings too')
  .action(async (path: string, { strict }: { strict?: boolean }) => {
    const { policy, format } = await readPolicyFile(path);
    const warnings = policy.warnings();
    for (const warning of warnings) {
      // The lines of a Turtle file are not those of the policy that it describes.
      console.log(describe(warning, path, format === 'hedge' ? warning.lines : []));
    }
    const statements = policy.lines.flatMap(({ statement }) => statement ?? []);
    const definitions = statements.filter((statement) => 'name' in statement).length;
    const counts = [
      counted(statements.length - definitions, 'rule'),
      counted(definitions, 'definition'),
      counted(warnings.length, 'warning'),
    ];
    console.log(`${path}: valid, with ${counts.join(', ')}`);
    if (strict && warnings.length > 0) process.exitCode = 1;
  });

function describe({ message, fix }: Warning, path: string, [line, ...others]: number[]): string {
  const place = line === undefined ? path : `${path}:${line}:1`;
  const notes = [
    ...others.map((other) => `see also line ${other}`),
    ...(fix?.add ?? []).map((statement) => `to resolve it, add: ${printStatement(statement)}`),
  ];
  return [`${place}: warning: ${message}`, ...notes].map(printable).join('\n  ');
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
