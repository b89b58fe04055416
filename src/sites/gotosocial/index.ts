import * as v from 'valibot';
import { choice, toggle, readOnly } from '../api/fields.ts';
import { idsOf } from '../api/options.ts';
import { Token } from '../api/rest-client.ts';
import { VISIBILITIES } from '../mastodon/common-settings.ts';
import { accountForm, type Dialect } from '../mastodon/dialect.ts';
import type { Site } from '../site.ts';
import { policiesForm } from './policies.ts';
import { model, WEB_POSTS } from './settings.ts';

/** Runs in the tab. */
function footerVersion(): unknown {
  return document.querySelector('footer li#version')?.textContent?.includes('GoToSocial');
}

/** Runs in the tab. The settings panel is the only part of the site that has a login. */
function panelLogin(): unknown {
  try {
    const { login } = JSON.parse(localStorage.getItem('persist:gotosocial-settings') ?? '');
    const { token, instanceUrl } = JSON.parse(login);
    return { token: token.replace(/^Bearer /, ''), origin: new URL(instanceUrl).origin };
  } catch {
    return null;
  }
}

const dialect: Dialect = {
  model,
  async readLogin(page, origin) {
    const login = await page.run(panelLogin);
    // The panel can log in to another server, whose token is not for this one.
    const ours = v.object({ token: Token, origin: v.literal(origin) });
    return v.is(ours, login) ? { token: login.token } : undefined;
  },
  forms: ({ api }) => [
    accountForm(api, {
      locked: toggle('locked'),
      new_posts: choice('source.privacy', idsOf(VISIBILITIES)),
      hide_collections: toggle('hide_collections', { omittedWhenOff: true }),
      rss: toggle('enable_rss', { omittedWhenOff: true }),
      web_posts: choice('source.web_visibility', idsOf(WEB_POSTS), 'web_visibility'),
      discoverable: toggle('discoverable'),
    }),
    policiesForm(api),
  ],
  postFields: { post_visibility: readOnly(choice('visibility', idsOf(VISIBILITIES))) },
};

export const gotosocial: Site = {
  ...model,
  name: 'GoToSocial',
  evidence: 'stand_in',
  batchSize: 12,
  recognise: async (page) => (await page.run(footerVersion)) === true,
  open: async (env) => (await import('../mastodon/session.ts')).openSession(dialect, env),
};
