// Keeps one Bluesky server running until Ctrl-C, which saves its start-up on every test run.
import { launchBluesky } from './launch.ts';

const { controlUrl, stop } = await launchBluesky();
console.log(`export HEDGEROW_BLUESKY=${controlUrl}`);
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void stop());
