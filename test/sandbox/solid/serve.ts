// Keeps the Solid servers running until Ctrl-C, which saves their start-up on every test run.
import { launchSolid } from './launch.ts';

const { controlUrl, stop } = await launchSolid();
console.log(`export HEDGEROW_SOLID=${controlUrl}`);
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void stop());
