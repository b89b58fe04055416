// Opens the built extension in a throwaway browser, logged in to every site of the sandbox.
// With `--headless`, or with no display, it does the whole job by itself and checks the result.
// Bundled, this is also `hedgerow sandbox`.
import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { handOver, hasDisplay, inSandbox, POLICY_FILE } from './start/session.ts';
import { doWholeJob } from './start/whole-job.ts';

try {
  const { values } = parseArgs({ options: { headless: { type: 'boolean' } } });
  if (values.headless || !hasDisplay()) {
    const policy = readFileSync(POLICY_FILE, 'utf8');
    const passed = await inSandbox(true, (driver, servers) => doWholeJob(driver, servers, policy));
    process.exitCode = passed ? 0 : 1;
  } else {
    await inSandbox(false, handOver);
  }
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
