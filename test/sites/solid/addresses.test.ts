/** Every answer here is made up, and `fetch` opens no socket. */
import { expect, test } from 'vitest';
import { signIn } from '../../../src/sites/solid/login/sign-in.ts';
import { Pod } from '../../../src/sites/solid/pod.ts';
import { RuleReader } from '../../../src/sites/solid/rules/index.ts';

const PRIVATE = 'https://router.lan';
const ISSUER = '<http://www.w3.org/ns/solid/terms#oidcIssuer>';
const STORAGE = '<http://www.w3.org/ns/pim/space#storage>';
const encoded = (data) => Buffer.from(JSON.stringify(data)).toString('base64url');

/** A stand-in for a provider with one WebID, in which some addresses can be replaced. */
async function signInAt(
  home,
  { issuer = home, webId = `${home}/card#me`, pod = `${home}/`, ...metadata } = {},
) {
  const called = [];
  const claims = { iss: issuer, aud: 'app', sub: webId, iat: 1, exp: 2 ** 32 };
  const answers = {
    '/card': `<#me> ${ISSUER} <${issuer}>; ${STORAGE} <${pod}>.`,
    '/.well-known/openid-configuration': {
      issuer,
      registration_endpoint: `${home}/register`,
      authorization_endpoint: `${home}/authorize`,
      token_endpoint: `${home}/token`,
      ...metadata,
    },
    '/register': { client_id: 'app' },
    '/token': {
      access_token: 'token',
      token_type: 'DPoP',
      id_token: `${encoded({ alg: 'RS256' })}.${encoded(claims)}.c2ln`,
    },
  };
  async function fetch(url, { redirect } = {}) {
    // A redirect that is followed may lead anywhere.
    called.push(redirect === 'follow' ? PRIVATE : url);
    const { pathname } = new URL(url);
    const answer = answers[pathname];
    if (typeof answer !== 'object') return new Response(answer, { status: answer ? 200 : 404 });
    return Response.json(answer, { status: pathname === '/register' ? 201 : 200 });
  }
  const redirectUrl = 'https://extension.example/';
  async function open(url) {
    called.push(url);
    return `${redirectUrl}?code=c&state=${new URL(url).searchParams.get('state')}`;
  }
  const outcome = await signIn(`${home}/card#me`, fetch, { redirectUrl, open }).then(
    ({ login }) => login.pod,
    (error) => error.code ?? error,
  );
  return { outcome, called: called.filter((url) => url.startsWith(PRIVATE)) };
}

test.each(['https://pods.example.org', 'https://pods.example.org:8443', 'https://pods.home.lan'])(
  'the user may sign in at %s, which they typed',
  async (home) => {
    expect(await signInAt(home)).toEqual({ outcome: `${home}/`, called: [] });
  },
);

test.each([
  ['issuer', PRIVATE],
  ['registration_endpoint', `${PRIVATE}/register`],
  ['authorization_endpoint', `${PRIVATE}/authorize`],
  ['token_endpoint', `${PRIVATE}/token`],
  ['revocation_endpoint', `${PRIVATE}/revoke`],
  ['webId', `${PRIVATE}/card#me`],
  ['pod', `${PRIVATE}/`],
])('a private address as the %s is neither called nor kept', async (name, address) => {
  for (const home of ['https://pods.example.org', 'https://pods.home.lan']) {
    expect(await signInAt(home, { [name]: address })).toEqual({
      outcome: 'solid_sign_in_private',
      called: [],
    });
  }
});

test.each([
  [`${PRIVATE}/rules`, false],
  ['https://rules.example.net/1', true],
])('whether rules are looked for at %s is %s', async (address, isCalled) => {
  const called = [];
  const fetch = async (url) => (called.push(url), new Response(''));
  const pod = new Pod(
    'https://pods.example.org/card#me',
    'https://pods.example.org/',
    fetch,
    fetch,
  );
  const answer = new Response(null, { headers: { link: `<${address}>; rel="acl"` } });
  await new RuleReader(pod).read(`${pod.folder}part`, answer);
  expect(called).toEqual(isCalled ? [address] : []);
});
