import { CONTACT_FACT } from '../../../src/profile/card/things.ts';
import { SAMPLE_PEOPLE } from '../../sandbox/sample-people.ts';

export const [OLD, NEW] = ['+1-202-555-0143', '+1-202-555-0199'];
export const phone = (number) => ({ phone: [{ number }] });

/** Figure 2 of "User-Defined Rules in a Distributed Address Book", with sample values. */
export const FIGURE_2 = {
  card: {
    values: {
      name: [{ name: 'Alice Sample' }],
      phone: [{ number: '+1-202-555-0143' }],
      position: [{ latitude: '38.83', longitude: '-77.11' }],
    },
    files: [],
  },
  policy: [
    'allow name to everyone',
    `allow phone to ${CONTACT_FACT}`,
    'allow location to group:family',
  ].join('\n'),
  people: { carol: { groups: ['family'] }, bob: {} },
};

/** Sample people as contacts by WebID, each with the user's note on them. */
export async function peopleOn(server, notesByName) {
  const source = {
    id: 'sample-webids',
    kind: 'file',
    origin: 'foaf',
    label: 'Sample contacts',
    readAt: Date.now(),
    coverage: { [CONTACT_FACT]: 'whole' },
  };
  const [contacts, notes] = [[], []];
  for (const [name, note] of Object.entries(notesByName)) {
    const { webId: id } = await server.person(name);
    const facts = [CONTACT_FACT];
    contacts.push({ source: source.id, site: 'solid', id, name: SAMPLE_PEOPLE[name].name, facts });
    notes.push({ account: `solid:${id}`, groups: [], ...note });
  }
  return { source, contacts, notes };
}

/** What the pod answers each reader for a document. */
export async function statuses(server, url, ...readers) {
  const answers = {};
  for (const reader of readers) answers[reader] = (await server.as(reader)(url)).status;
  return answers;
}

/** Rules as another app would write them: anyone may read the resource, or all that it holds. */
export function openRules(language, resource, owner) {
  const prefixes = `@prefix acl: <http://www.w3.org/ns/auth/acl#>. @prefix acp: <http://www.w3.org/ns/solid/acp#>.`;
  if (language === 'wac') {
    const target = `a acl:Authorization; acl:accessTo <${resource}>; acl:default <${resource}>`;
    return `${prefixes} <#a> ${target}; acl:mode acl:Read; acl:agentClass <http://xmlns.com/foaf/0.1/Agent>.
      <#b> ${target}; acl:mode acl:Read, acl:Write, acl:Control; acl:agent <${owner}>.`;
  }
  return `${prefixes} <#r> a acp:AccessControlResource; acp:resource <${resource}>;
      acp:accessControl <#c>; acp:memberAccessControl <#c>.
    <#c> a acp:AccessControl; acp:apply
      [ a acp:Policy; acp:allow acl:Read; acp:anyOf [ a acp:Matcher; acp:agent acp:PublicAgent ] ],
      [ a acp:Policy; acp:allow acl:Read, acl:Write, acl:Control; acp:anyOf [ a acp:Matcher; acp:agent <${owner}> ] ].`;
}
