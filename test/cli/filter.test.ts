import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text as bodyOf } from 'node:stream/consumers';
import { Store } from 'oxigraph';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { toNQuads } from '../../src/profile/statements/index.ts';
import { brief, example, quads } from '../profile/statements/helpers.ts';
import { runFilter } from './run-filter.ts';

const folder = mkdtempSync(join(tmpdir(), 'hedgerow-filter-'));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const seen = async (...args) => brief(await quads((await runFilter(...args)).stdout));
const ALICE = 'examples/statements/alice.ttl';
const PREFERENCES = 'examples/statements/preferences.ttl';
const everything = saved('all.policy', 'allow access to triples (X Y Z).');
const ALL = 'CONSTRUCT WHERE { ?s ?p ?o }';

test('the command reads standard input, prints statements as they were written, and ends', async () => {
  const policy = saved(
    'ask.ttl',
    '[] ppo:hasAccess acl:Read; ppo:hasAccessSpace [ ppo:hasAccessQuery "ASK {}" ].',
  );
  const statement = '<a:s> <a:p> "01.50"^^<http://www.w3.org/2001/XMLSchema#decimal> <a:g> .\n';
  const result = await new Promise((resolve) => {
    const args = ['--import', 'tsx', 'src/cli/hedgerow.ts', 'filter', '-', '--policy', policy];
    execFile(process.execPath, args, (...outcome) => resolve(outcome)).stdin.end(
      statement + statement,
    );
  });
  expect(result).toEqual([null, statement, '']);
});

test('relative addresses and the data’s prefixes mean the same in the policy', async () => {
  const data = saved(
    'relative.ttl',
    '@prefix ex: <http://example.org/>. <#me> ex:phone "1"; ex:mail "2".',
  );
  expect(
    await seen(data, '--policy', saved('a.pssf', '=> permit_triple(<#me>, ex:phone, *);')),
  ).toEqual(['me phone 1']);
  expect(
    await seen(
      data,
      '--policy',
      saved('a.ttl', '[] ppo:hasAccess acl:Read; ppo:appliesToResource <#me>.'),
    ),
  ).toHaveLength(2);
});

test('a denial in one policy holds against another', async () => {
  const denial = saved(
    'deny.ttl',
    '[] ppo:hasNoAccess acl:Read; ppo:hasCondition [ ppo:hasProperty ex:q ].',
  );
  expect(
    await seen(
      saved('two.ttl', 'ex:a ex:p 1; ex:q 2.'),
      '--policy',
      everything,
      '--policy',
      denial,
    ),
  ).toEqual(['a p 1']);
});

test('answers that are no statements are a table, or one word', async () => {
  const answer = async (query) =>
    (await runFilter(ALICE, '--policy', PREFERENCES, '--query', query)).stdout;
  expect(await answer('SELECT ?name ?none { ?s ?p ?name }')).toBe(
    '?name\t?none\n"Alice Sample"\t\n',
  );
  expect(await answer(saved('phone.rq', 'ASK { ?s foaf:phone ?o }'))).toBe('false\n');
  expect(await answer('SELECT * { ?s ?p ?o }')).toBe(await answer(ALL));
});

test('warns of what is probably a slip', async () => {
  const warning = async (data, policy, ...more) =>
    (await runFilter(data, '--policy', saved('doubt', policy), ...more)).stderr;
  const inDataset = '[] ppo:hasNoAccess acl:Read; ppo:appliesToDataset ex:set.';
  expect(await warning(ALICE, '')).toMatch(/has no rule/);
  expect(await warning(saved('empty.ttl', ''), '=> permit_resource(*)')).toMatch(/no statements/);
  expect(await warning(ALICE, 'deny access to triples (#alise Y Z).')).toMatch(/“alise”/);
  expect(await warning(ALICE, inDataset)).toMatch(/--dataset/);
  expect(await warning(ALICE, inDataset, '--dataset', 'http://example.com/set')).toBe('');
  const besideKnown = `${inDataset} [] ppo:hasAccess acl:Read; ppo:appliesToDataset ex:open.`;
  expect(await warning(ALICE, besideKnown, '--dataset', 'http://example.com/open')).toMatch(
    /example.com\/set/,
  );
});

test('category rules need no --owner where the data is plainly one person’s profile', async () => {
  const policy = saved('own.hedge', 'allow name to everyone\nallow phone to foaf:knows');
  const asBob = (data) =>
    seen(saved('own.ttl', data), '--policy', policy, '--as', 'http://example.com/bob');
  const ann = 'ex:ann foaf:name "Ann"; foaf:phone "1"; foaf:knows ex:bob. ex:bob foaf:name "Bob".';
  expect(await asBob(ann)).toEqual(['ann name Ann', 'ann phone 1']);
  for (const doubt of ['ex:cy foaf:phone "2".', 'ex:bob foaf:knows ex:ann.']) {
    await expect(asBob(`${ann} ${doubt}`)).rejects.toThrow('--owner');
  }
});

test.each([
  [['nowhere.ttl', '--policy', everything], 'nowhere.ttl: error: There is no such file.'],
  [[ALICE, '--policy', saved('typo.pssf', '\n=> forbid(*);')], /typo.pssf:2: error: “forbid/],
  [[ALICE, '--policy', ALICE], /foaf:primaryTopic” is not understood/],
  [[ALICE, '--policy', PREFERENCES, '--as', 'bob.example/#me'], /is not a WebID/],
  [[ALICE, '--policy', PREFERENCES, '--as', ''], /is not a WebID/],
  [[ALICE, '--policy', PREFERENCES, '--profile', ALICE], /whose profile/],
  [[ALICE, '--policy', everything, '--at', '31/01/2030'], /2030-01-31/],
  [[ALICE, '--policy', everything, '--time-limit', '0'], /above 0/],
  [[ALICE, '--policy', everything, '--query', 'DROP ALL'], /--query: error: A query can only read/],
  [[saved('nobody.ttl', 'ex:a ex:b 1.'), '--policy', 'examples/statements/card.hedge'], /--owner/],
  [['-', '--policy', '-'], /Only one input/],
  [['http://127.0.0.1/sparql', '--policy', everything], /needs --query/],
])('refuses %j', async (args, message) => {
  await expect(runFilter(...args)).rejects.toThrow(message);
});

describe('an endpoint', () => {
  /** A stand-in on loopback, which answers from a real store. */
  async function endpointWith(
    turtle,
    { union = false, answer = (json, response) => response.end(json) } = {},
  ) {
    const store = new Store();
    store.load(toNQuads(await quads(turtle)), { format: 'nq' });
    if (union) store.update('INSERT { ?s ?p ?o } WHERE { GRAPH ?g { ?s ?p ?o } }');
    const sent = [];
    const server = createServer(async (request, response) => {
      const form = request.method === 'POST' ? await bodyOf(request) : request.url.split('?')[1];
      sent.push(store.query(new URLSearchParams(form).get('query'), { results_format: 'json' }));
      answer(sent.at(-1), response);
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => server.close().closeAllConnections());
    return { url: `http://127.0.0.1:${server.address().port}/sparql`, sent };
  }

  test.each([
    [
      'alice.ttl',
      'preferences.ttl',
      'https://dave.example/#me',
      '--profile',
      'examples/statements/dave.ttl',
    ],
    ['alice.ttl', 'address-book.pssf', 'https://carol.example/#me'],
    ['alice.ttl', 'services.policy', 'Shop', '--at', '2030-01-01'],
    [
      'alice.ttl',
      'card.hedge',
      'https://bob.example/#me',
      '--owner',
      'https://alice.example/profile#alice',
    ],
    ['community.ttl', 'community.swrl', 'Josef'],
  ])('with %s and %s gives what the file gives', async (data, policy, ...requester) => {
    const { url } = await endpointWith(example(data));
    const options = ['--policy', `examples/statements/${policy}`, '--as', ...requester];
    const expected = await seen(`examples/statements/${data}`, ...options);
    expect(expected.length).toBeGreaterThan(1);
    expect(await seen(url, ...options, '--query', ALL)).toEqual(expected);
  });

  test('is asked for what a denial rests on, and for nothing that is not needed', async () => {
    const { url, sent } =
      await endpointWith(`ex:a ex:phone "1"; ex:mail "unrelated". ex:b ex:phone "2".
      ex:club ex:leads ex:b. ex:leads rdfs:subPropertyOf ex:has. ex:has owl:inverseOf ex:in.`);
    const policy = saved(
      'club.policy',
      'allow access to triples (X Y Z). deny access to triples (X Y Z) IF (X ex:in ex:club).',
    );
    expect(
      await seen(
        url,
        '--policy',
        policy,
        '--query',
        'CONSTRUCT { ?s ex:name ?o } { ?s ex:phone ?o }',
      ),
    ).toEqual(['a name 1']);
    expect(sent.join()).not.toContain('unrelated');
  });

  test('whose default graph is the union keeps the rules on its graphs, and is a dataset', async () => {
    const { url } = await endpointWith('ex:open { ex:a ex:p 1 } ex:secret { ex:a ex:p 2 }', {
      union: true,
    });
    const policy = saved(
      'graphs.ttl',
      `[] ppo:hasAccess acl:Read; ppo:appliesToDataset <${url}>. [] ppo:hasNoAccess acl:Read; ppo:appliesToNamedGraph ex:secret.`,
    );
    expect(await seen(url, '--policy', policy, '--query', ALL)).toEqual(['a p 1']);
  });

  test('gets nothing for a query that is refused', async () => {
    const { url, sent } = await endpointWith('');
    await expect(
      runFilter(url, '--policy', everything, '--query', `ASK { SERVICE <${url}> {} }`),
    ).rejects.toThrow('SERVICE');
    expect(sent).toEqual([]);
  });

  test('that is a document is read as one', async () => {
    const answer = (_, response) =>
      response.setHeader('content-type', 'text/turtle').end(example('alice.ttl'));
    const { url } = await endpointWith('', { answer });
    expect(await seen(url, '--policy', PREFERENCES, '--query', ALL)).toEqual([
      'alice name Alice Sample',
    ]);
  });

  function cutShort(json, response) {
    const { head, results } = JSON.parse(json);
    response.end(JSON.stringify({ head, results: { bindings: results.bindings.slice(0, 2) } }));
  }

  test.each([
    ['cuts its answer short', cutShort, /only a part/],
    [
      'answers with a page',
      (_, response) => response.end('<html>'),
      /did not answer with SPARQL results/,
    ],
    ['fails', (_, response) => response.writeHead(503).end(), /status 503/],
    [
      'points elsewhere',
      (_, response) => response.writeHead(302, { location: '/moved' }).end(),
      /points to \/moved/,
    ],
    ['hangs up', (_, response) => response.destroy(), /cannot be reached/],
    ['never answers', () => {}, /time limit of 0.1 s/, '0.1'],
  ])('that %s is an error', async (_name, answer, message, limit = '30') => {
    const { url } = await endpointWith(example('alice.ttl'), { answer });
    await expect(
      runFilter(url, '--policy', everything, '--query', ALL, '--time-limit', limit),
    ).rejects.toThrow(message);
  });
});
