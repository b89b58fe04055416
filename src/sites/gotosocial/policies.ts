/** Who may reply to new posts and boost them. */
import * as v from 'valibot';
import { at, unknownOption } from '../api/fields.ts';
import { isBody, type Body, type Field, type Form } from '../api/forms.ts';
import { SIGNED_IN } from '../api/options.ts';
import type { RestClient } from '../api/rest-client.ts';
import { SiteError } from '../site-error.ts';
import { POLICIES } from './settings.ts';

const PATH = '/api/v1/interaction_policies/defaults';

const CIRCLES: Record<string, string[]> = {
  everyone: ['public'],
  either: ['followers', 'following'],
  followers: ['followers'],
  following: ['following'],
  nobody: [],
};

/** The server adds these by itself. */
const IMPLIED = ['author', 'mentioned', 'me'];

const Rules = v.looseObject({ always: v.array(v.string()), with_approval: v.array(v.string()) });

function policy(visibility: string, rule: string): Field {
  return {
    read(policies) {
      const raw = at(policies, `${visibility}.${rule}`);
      if (!v.is(Rules, raw)) return undefined;
      const circle = String(raw.always.filter((who) => !IMPLIED.includes(who)).toSorted());
      const option = Object.keys(CIRCLES).find((id) => String(CIRCLES[id]) === circle);
      if (option && raw.with_approval.length === 0) return { option };
      // Those who must wait for approval have replied all the same, so the widest reach is assumed.
      return { option: 'custom', admits: SIGNED_IN, raw };
    },
    change({ option, raw }) {
      const always = CIRCLES[option];
      // The server is moving from the first pair of names to the second.
      const rules = always
        ? { always, with_approval: [], automatic_approval: always, manual_approval: [] }
        : raw;
      if (!rules) throw unknownOption(option);
      return { [visibility]: { [rule]: rules } };
    },
  };
}

export function policiesForm(api: RestClient): Form {
  return {
    fields: Object.fromEntries(
      Object.entries(POLICIES).map(([id, [visibility, rule]]) => [id, policy(visibility, rule)]),
    ),
    load: () => api.get(PATH),
    // A level that is left out is reset, and a rule that is left out is emptied. So all are sent.
    save(changes, present) {
      const body: Body = {};
      for (const visibility of ['public', 'unlisted', 'private', 'direct']) {
        const [level, changed = {}] = [at(present, visibility), changes[visibility]];
        const known = ['can_reply', 'can_reblog', 'can_favourite'].every((rule) =>
          v.is(Rules, at(level, rule)),
        );
        if (!known || !isBody(level) || !isBody(changed)) {
          throw new SiteError('changed', 'The interaction policies have an unknown form');
        }
        body[visibility] = { ...level, ...changed };
      }
      return api.request('PATCH', PATH, body);
    },
  };
}
