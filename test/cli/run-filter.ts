import { vi } from 'vitest';
import { filter } from '../../src/cli/filter.ts';

filter.exitOverride().configureOutput({ writeErr() {} });

/** Runs the command in this process, which spares starting Node and the engine for each case. */
export async function runFilter(...args) {
  const output = { stdout: '', stderr: '' };
  const spies = [
    vi.spyOn(process.stdout, 'write').mockImplementation((text) => (output.stdout += text)),
    vi.spyOn(console, 'error').mockImplementation((text) => (output.stderr += `${text}\n`)),
  ];
  try {
    await filter.parseAsync(args, { from: 'user' });
    return output;
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}
