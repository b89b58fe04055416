import type { Site } from '../site.ts';
import { API_ORIGIN } from './api.ts';
import { model, ORIGIN } from './settings.ts';

/** A token that lapses, and that can touch no repository. */
const TOKEN_REQUEST = new URLSearchParams({
  name: 'Hedgerow',
  expires_in: '30',
  profile: 'write',
  emails: 'write',
  followers: 'read',
  blocking: 'write',
  interaction_limits: 'write',
});

export const github: Site = {
  ...model,
  name: 'GitHub',
  evidence: 'stand_in',
  origin: ORIGIN,
  hosts: [`${API_ORIGIN}/*`],
  tokenPage: `${ORIGIN}/settings/personal-access-tokens/new?${TOKEN_REQUEST}`,
  batchSize: 12,
  open: async (env) => (await import('./session.ts')).openSession(env),
};
