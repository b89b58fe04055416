import { Parser, Store } from 'n3';
import { describe, expect, test } from 'vitest';
import { linksOf } from '../../../src/sites/solid/http.ts';
import { acp } from '../../../src/sites/solid/rules/acp.ts';
import { writeRules } from '../../../src/sites/solid/rules/index.ts';
import { audienceIn } from '../../../src/sites/solid/rules/language.ts';
import { wac } from '../../../src/sites/solid/rules/wac.ts';

const [POD, DOCUMENT] = ['https://pod.example/', 'https://pod.example/part'];
const [OWNER, BOB, CAROL] = ['alice', 'bob', 'carol'].map((name) => `https://${name}.example/#me`);
const PREFIXES = `@prefix acl: <http://www.w3.org/ns/auth/acl#>. @prefix acp: <http://www.w3.org/ns/solid/acp#>.`;

const ruleSet = (resource, turtle) => ({
  resource,
  graph: new Store(new Parser({ baseIRI: `${resource}.acl` }).parse(PREFIXES + turtle)),
});

async function audienceOf(language, own, above) {
  const inherited = async () => (above ? [ruleSet(POD, above)] : []);
  return audienceIn(await language.read(own && ruleSet(DOCUMENT, own), inherited), OWNER);
}

describe.each([
  ['WAC', wac],
  ['ACP', acp],
])('%s', (_, language) => {
  test.each([
    { option: 'readers', members: [] },
    { option: 'readers', members: [BOB, CAROL] },
    { option: 'any_webid' },
    { option: 'everyone' },
  ])('reads back $option as written', async (audience) => {
    expect(await audienceOf(language, language.write(DOCUMENT, OWNER, audience))).toEqual(audience);
  });

  test('lets no contact’s id stand for everyone or add a rule', async () => {
    const members = [
      BOB,
      'http://www.w3.org/ns/solid/acp#PublicAgent',
      'https://x.example/>; acl:agentClass <http://xmlns.com/foaf/0.1/Agent',
    ];
    let written;
    const pod = { owner: OWNER, put: async (_url, body) => void (written = body) };
    await writeRules(pod, { resource: DOCUMENT, language }, { option: 'readers', members });
    expect(await audienceOf(language, written)).toEqual({ option: 'readers', members: [BOB] });
  });
});

test.each([
  ['a group', 'acl:mode acl:Read; acl:agentGroup <https://pod.example/group#g>'],
  ['a class that we do not know', 'acl:mode acl:Read; acl:agentClass <https://pod.example/#c>'],
  ['somebody who may change the rules', `acl:mode acl:Control; acl:agent <${BOB}>`],
  ['somebody who may write', `acl:mode acl:Append; acl:agent <${BOB}>`],
])('WAC: %s makes the audience unknown', async (_, grant) => {
  const audience = await audienceOf(wac, `<#a> acl:accessTo <${DOCUMENT}>; ${grant}.`);
  expect(audience).toEqual({ option: 'unknown' });
});

test('WAC: only a container’s default rules are inherited', async () => {
  const above = `<#a> acl:accessTo <${POD}>; acl:mode acl:Read; acl:agent <${BOB}>.
    <#b> acl:default <${POD}>; acl:mode acl:Read; acl:agent <${CAROL}>.`;
  expect(await audienceOf(wac, undefined, above)).toEqual({ option: 'readers', members: [CAROL] });
  expect(await audienceOf(wac, undefined, undefined)).toEqual({ option: 'unknown' });
});

const forMembers = (policy) =>
  `<#r> acp:resource <${POD}>; acp:memberAccessControl [ acp:apply ${policy} ].`;

test.each([
  ['a reader', `[ acp:allow acl:Read; acp:anyOf [ acp:agent <${BOB}> ] ]`, 'readers'],
  ['anyone', '[ acp:allow acl:Read; acp:allOf [ acp:agent acp:PublicAgent ] ]', 'everyone'],
  ['an app', '[ acp:allow acl:Read; acp:anyOf [ acp:client <https://app.example/> ] ]', 'unknown'],
  ['a policy from elsewhere', '<https://pod.example/policies#p>', 'unknown'],
])(
  'ACP: %s that a container admits counts, unless our rules deny it',
  async (_, policy, option) => {
    const inherited = await audienceOf(acp, undefined, forMembers(policy));
    expect(inherited).toEqual(option === 'readers' ? { option, members: [BOB] } : { option });
    const audience = { option: 'readers', members: [CAROL] };
    const own = acp.write(DOCUMENT, OWNER, audience);
    expect(await audienceOf(acp, own, forMembers(policy))).toEqual(audience);
  },
);

test('ACP: a denial that names another resource is not relied on', async () => {
  const own = acp.write('https://pod.example/other', OWNER, { option: 'readers', members: [] });
  const above = forMembers('[ acp:allow acl:Read; acp:anyOf [ acp:agent acp:PublicAgent ] ]');
  expect(await audienceOf(acp, own, above)).toEqual({ option: 'unknown' });
});

test('a Link header is read in all its forms', () => {
  const link = '<a,b>; title="x, y"; rel="meta acl", <c>; rel=type, <../d.acl>;REL=acl';
  expect(linksOf(new Response(null, { headers: { link } }), 'acl', `${POD}e/f`)).toEqual([
    `${POD}e/a,b`,
    `${POD}d.acl`,
  ]);
});
