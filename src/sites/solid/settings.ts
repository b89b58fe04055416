import type { Option, Setting, SiteModel } from '../../plan/setting.ts';
import { FIELDS } from '../../profile/card/fields.ts';
import { CARD_SITE, factsOf } from '../../profile/card/things.ts';

const OPTIONS: Option[] = [
  // What nobody may read is not sent to the pod at all.
  { id: 'unpublished', admits: 'nobody', withheld: true },
  { id: 'readers', admits: 'nobody', list: { effect: 'add' } },
  { id: 'any_webid', admits: 'here:signed_in' },
  { id: 'everyone', admits: 'everyone' },
];

function setting(id: string, facts: string[], level?: Setting['level']): Setting {
  return {
    id,
    guards: [facts],
    options: OPTIONS,
    strength: 'enforced',
    mode: 'automatic',
    perItem: 'own',
    level,
  };
}

export function inWebId(field: string): string {
  return `webid_${field}`;
}

/** What other apps put into the public WebID document. Hedgerow reports it, and leaves it there. */
export const IN_WEBID: Setting[] = [
  ...FIELDS.map((field) => ({ id: field.id, facts: factsOf(field) })),
  { id: 'portrait', facts: ['profile', 'picture'] },
].map(({ id, facts }) => ({
  id: inWebId(id),
  guards: [facts],
  options: [
    { id: 'unpublished', admits: 'nobody' },
    { id: 'everyone', admits: 'everyone' },
  ],
  strength: 'enforced',
  mode: 'fixed',
}));

/** Each setting of each item is one document, as a pod's rules cover whole documents. */
export const MODEL: SiteModel = {
  id: CARD_SITE,
  relations: [],
  settings: [
    ...FIELDS.map(({ id, facts }) => setting(id, facts)),
    setting('description', [], 'preview'),
    setting('file', []),
    // A document in Hedgerow's folder that the ledger does not explain.
    setting('leftover', ['profile']),
    ...IN_WEBID,
  ],
};
