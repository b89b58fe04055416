import { Command, Option } from 'commander';
import { toTurtle } from '../policy/index.ts';
import { readPolicyFile, type PolicyFile } from './policy-file.ts';

export const convert = new Command('convert')
  .description('print a policy as Turtle or as text')
  .argument('<file>', 'a policy as text or Turtle, or - for standard input')
  .addOption(
    new Option('--to <format>', 'the form to print')
      .choices(['turtle', 'hedge'])
      .makeOptionMandatory(),
  )
  .action(async (path: string, { to }: { to: PolicyFile['format'] }) => {
    const { policy } = await readPolicyFile(path);
    // An empty file is a valid policy, and also what a failed export leaves.
    if (!policy.lines.some(({ statement }) => statement)) {
      console.error(`${path}: warning: The policy is empty.`);
    }
    process.stdout.write(to === 'turtle' ? await toTurtle(policy) : String(policy));
  });
