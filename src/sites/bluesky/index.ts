import type { Site } from '../site.ts';
import { model } from './settings.ts';

export const bluesky: Site = {
  ...model,
  name: 'Bluesky',
  evidence: 'real_server',
  origin: 'https://bsky.app',
  // A list can be edited in place only when all the gates that name it come in one batch.
  batchSize: 25_000,
  open: async (env) => (await import('./session.ts')).openSession(env),
};
