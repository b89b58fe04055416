import type { Site } from '../site.ts';
import { absent, forms, postFields } from './forms.ts';
import { readLogin, recognise } from './page.ts';
import { model } from './settings.ts';

export const mastodon: Site = {
  ...model,
  name: 'Mastodon',
  evidence: 'stand_in',
  batchSize: 10,
  recognise,
  open: async (env) =>
    (await import('./session.ts')).openSession(
      { model, readLogin, forms, postFields, absent },
      env,
    ),
};
