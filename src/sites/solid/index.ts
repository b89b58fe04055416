import type { Site } from '../site.ts';
import { MODEL } from './settings.ts';

/** Its code loads on first use: the pages need only the settings. */
export const solid: Site = {
  ...MODEL,
  name: 'Solid',
  evidence: 'real_server',
  batchSize: 20,
  signIn: {
    start: async (...args) => (await import('./login/sign-in.ts')).signIn(...args),
    fetchAs: async (...args) => (await import('./login/tokens.ts')).fetchAs(...args),
    end: async (...args) => (await import('./login/tokens.ts')).revoke(...args),
  },
  profileItems: async (card) => (await import('./parts.ts')).profileItems(card),
  open: async (env) => (await import('./session.ts')).openPod(env),
};
