#!/usr/bin/env node
import { Command } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { check } from './check.ts';
import { contacts } from './contacts.ts';
import { convert } from './convert.ts';
import { filter } from './filter.ts';
import { open } from './open.ts';
import { sandbox } from './sandbox.ts';
import { listSites } from './sites.ts';

/** One file for each command. */
const COMMANDS: Command[] = [check, contacts, convert, filter, open, sandbox, listSites];

const program = new Command('hedgerow').description(manifest.description).version(manifest.version);
for (const command of COMMANDS) program.addCommand(command.showHelpAfterError());

// A reader that stops early, such as `head`, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
