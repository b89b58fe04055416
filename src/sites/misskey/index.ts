import type { Site } from '../site.ts';
import { recognise } from './page.ts';
import { model } from './settings.ts';

export const misskey: Site = {
  ...model,
  name: 'Misskey',
  evidence: 'stand_in',
  // The server takes only 20 updates an hour, so all settings go in one.
  batchSize: model.settings.length,
  recognise,
  open: async (env) => (await import('./session.ts')).openSession(env),
};
