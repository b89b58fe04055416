import { hostEngine } from '../src/sync/apps/host.ts';

hostEngine();
