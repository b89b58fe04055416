import { spawn } from 'node:child_process';
import { Command } from 'commander';
import { built } from './built.ts';
import { endOf } from './child.ts';

export const sandbox = new Command('sandbox')
  .description('try the extension in a throwaway browser, on sites that run on this computer')
  .option('--headless', 'do the whole job with no window, and check the result')
  .action(async ({ headless }: { headless?: boolean }) => {
    const args = [built('sandbox/start.js'), ...(headless ? ['--headless'] : [])];
    const { status } = await endOf(spawn(process.execPath, args, { stdio: 'inherit' }));
    process.exitCode = status ?? 1;
  });
