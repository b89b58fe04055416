import { emptyState } from '../../../src/plan/site-state.ts';
import { bluesky, entry, linkedin, links, mastodon, source } from '../../people/records.ts';

function connection(site, origin) {
  const account = { id: 'alice', handle: 'alicesample', name: 'Alice Sample' };
  const rest = { addedAt: 1, isNew: false, assisted: false, unwritable: [], absent: [] };
  return { id: site, site, origin, account, state: emptyState(), ...rest };
}

function follower(contact) {
  const url = `https://profiles.example/${contact.handle}`;
  return { ...contact, url, facts: [`${contact.site}:follower`] };
}

function colleague(first, rest) {
  return linkedin(`${first.toLowerCase()}sample`, `${first} Sample`, {
    source: 'file:linkedin',
    facts: ['linkedin:connection'],
    attributes: ['employer:Sample Works'],
    ...rest,
  });
}

/**
 * Bob is linked by proof. Carol has one e-mail address in two places, Erin and Frank only their
 * names, and Dave an impostor.
 */
export function sampleTables() {
  const emails = ['carolsample@example.org'];
  const readAt = Date.now();
  return {
    singletons: [
      { key: 'policy', value: 'people business = linkedin:connection' },
      { key: 'preferences', value: { onboarded: true, keepInStep: false, ignored: [] } },
    ],
    connections: [
      connection('bluesky', 'https://bsky.app'),
      connection('mastodon', 'https://social.example'),
    ],
    sources: [
      source('bluesky', { 'bluesky:follower': 'whole' }, { label: 'alicesample.test', readAt }),
      source(
        'mastodon',
        { 'mastodon:follower': 'partial' },
        { label: 'alice@social.example', readAt },
      ),
      source(
        'file:linkedin',
        { 'linkedin:connection': 'whole' },
        { origin: 'linkedin', label: 'Connections.csv', readAt },
      ),
      source(
        'file:book',
        { 'addressbook:contact': 'whole' },
        { origin: 'vcard', label: 'phone.vcf', readAt },
      ),
    ],
    contacts: [
      ...[
        bluesky('bob', 'Bob Sample', 'bobsample.test', links('mastodon', 'bob@social.example')),
        {
          ...mastodon('bob', 'Bob', links('bluesky', 'bobsample.test')),
          attributes: ['location:Oslo'],
        },
        bluesky('dave', 'Dave Sample', 'davesample.test'),
        bluesky('fake', 'Dave Sample', 'dave5ample.test', links('linkedin', 'davesample')),
        bluesky('erin', 'Erin Sample', 'erinsample.test'),
        mastodon('fs', 'Frank Sample'),
        bluesky('grace', '<img src=x> Grace', 'grace.test'),
      ].map(follower),
      colleague('Carol', { emails }),
      ...['Dave', 'Erin', 'Frank'].map((first) => colleague(first)),
      entry('carol', 'Aunt Carol', {
        source: 'file:book',
        facts: ['addressbook:contact', 'group:Family'],
        emails,
      }),
    ],
    notes: [],
    decisions: [],
  };
}
