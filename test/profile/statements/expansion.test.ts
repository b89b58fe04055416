import fc from 'fast-check';
import { Store } from 'oxigraph';
import { describe, expect, test } from 'vitest';
import {
  Guard,
  makeRule,
  PREFIXES,
  readPolicy,
  toNQuads,
} from '../../../src/profile/statements/index.ts';
import { namedNode, quad } from '../../../src/profile/statements/rdf/terms.ts';
import { guardOf, quads, rowsOf } from './helpers.ts';

const pick = (...choices) => fc.constantFrom(...choices);
const joined = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((words) => words.join(' '));
const things = ['ex:a', 'ex:b', 'ex:c'];
const properties = ['ex:p', 'ex:q', 'ex:r'];
const literals = ['1', '02', '2', '"x"', '"x"@en'];

const data = fc
  .array(
    fc.tuple(
      pick('', '', 'ex:g', 'ex:h'),
      joined(pick(...things, '_:n'), pick(...properties), pick(...things, '_:n', ...literals)),
    ),
    { minLength: 10, maxLength: 30, size: 'max' },
  )
  .map((rows) => rows.map(([graph, triple]) => `${graph} { ${triple} }`).join('\n'));

const policy = fc
  .array(
    joined(
      pick('allow', 'deny'),
      pick(
        'access to triples (X ex:p Z)',
        'access to triples (ex:a Y Z)',
        'access to triples (X Y ex:b)',
        'access to triples (X Y X)',
        'access to triples (X Y Z ex:g)',
        'access to triples (X ex:q Z ex:h)',
        'access to triples (X Y Z) IF (X ex:r W)',
        'access to triples (X Y Z) IF NOT (Z ex:p X) AND Y != ex:r',
        'access to triples (X Y Z) IF Z > 1',
        'access to triples (X Y Z) IF (W ex:q X) AND (W ex:p Z)',
      ),
      '.',
    ),
    { minLength: 1, maxLength: 4 },
  )
  .chain((rules) =>
    joined(
      pick('', ...Array(3).fill('allow access to triples (X Y Z).')),
      'deny access to triples (ex:c Y Z).',
      ...rules,
    ),
  );

const variable = pick('?a', '?b', '?c');
const triple = joined(
  fc.oneof({ arbitrary: variable, weight: 5 }, { arbitrary: pick(...things, '[]'), weight: 1 }),
  pick('?p', '?p', '?p', '?q', '?q', '?r', '?r', ...properties, '^ex:p', 'ex:p/ex:q'),
  fc.oneof(
    { arbitrary: variable, weight: 5 },
    { arbitrary: pick(...things, ...literals, '[ ex:p ?c ]'), weight: 1 },
  ),
  '.',
);
const { pattern } = fc.letrec((tie) => {
  const part = tie('pattern');
  return {
    pattern: fc.oneof(
      { maxDepth: 3, depthSize: 'medium' },
      triple,
      joined(triple, '{', part, '}'),
      // The engine counts the matches of these paths in more than one way.
      joined(
        '{ SELECT DISTINCT * {',
        variable,
        pick('!ex:p', '!(ex:p|^ex:q)', 'ex:p|^ex:r'),
        variable,
        '} }',
      ),
      joined(part, 'OPTIONAL {', part, '}'),
      joined('{', part, '} UNION {', part, '}'),
      joined(part, 'MINUS {', part, '}'),
      joined(part, pick('FILTER EXISTS {', 'FILTER NOT EXISTS {'), part, '}'),
      joined(part, 'FILTER (', variable, pick('= ex:a', '!= ?b', '> 1'), ')'),
      joined('{ SELECT', pick('?a', 'DISTINCT ?b', '*', '(COUNT(*) AS ?n)'), '{', part, '} }'),
      joined(
        'GRAPH',
        pick('?g', '?g', 'ex:g', 'ex:h'),
        '{',
        fc.oneof(
          triple,
          joined(triple, triple),
          joined(triple, 'OPTIONAL {', triple, '}'),
          joined('{', triple, '} UNION {', triple, '}'),
          pick(''),
        ),
        '}',
      ),
    ),
  };
});
const query = fc.oneof(
  joined('SELECT * { GRAPH ?g { ?a', pick('?p', ...properties), '?b } }'),
  joined(
    pick(
      'SELECT *',
      'SELECT *',
      'SELECT DISTINCT ?a ?g',
      'SELECT (COUNT(*) AS ?all)',
      'ASK',
      'CONSTRUCT { ?a ex:made ?b }',
    ),
    '{',
    pattern,
    '}',
  ),
  joined('SELECT ?a (EXISTS {', triple, '} AS ?e) {', pattern, '}'),
  joined('SELECT ?a (COUNT(?b) AS ?all) {', pattern, '} GROUP BY ?a'),
);

/** Blank nodes have other labels on the two sides, and there is only one. */
const spell = (term) =>
  term.termType === 'BlankNode' ? '_' : `${term.value}@${term.language ?? ''}`;
const spellRow = (entries) =>
  entries
    .map(([name, term]) => `${name}=${spell(term)}`)
    .sort()
    .join();
const spellTriples = (triples) =>
  [...new Set(triples.map(({ subject, object }) => spell(subject) + spell(object)))].sort();

test('an expanded query equals the plain query on the filtered graph', async () => {
  let narrowed = 0;
  await fc.assert(
    fc.asyncProperty(data, policy, query, async (turtle, rules, text) => {
      const statements = await quads(turtle);
      const guard = new Guard(await readPolicy(rules), { statements });
      const plain = (some) => {
        const store = new Store();
        store.load(toNQuads(some), { format: 'nq' });
        const result = store.query(`PREFIX ex: <${PREFIXES.ex}> ${text}`);
        if (text.startsWith('CONSTRUCT')) return spellTriples(result);
        return text.startsWith('ASK') ? result : result.map((row) => spellRow([...row])).sort();
      };
      const expected = plain(await guard.filter({}));
      const { answer, rows, statements: made } = await guard.query(text, {});
      expect(
        answer ?? rows?.map((row) => spellRow(Object.entries(row))).sort() ?? spellTriples(made),
      ).toEqual(expected);
      if (expected.length > 0 && String(expected) !== String(plain(statements))) narrowed++;
    }),
    { seed: 8, numRuns: 200 },
  );
  // Otherwise the rules never showed one part of an answer and hid another.
  expect(narrowed).toBeGreaterThan(20);
});

describe('a requester’s query', async () => {
  const guard = await guardOf(
    'allow access to triples (X, foaf:name, Z). allow access to triples (X, foaf:knows, Z).',
    `ex:a foaf:name "A"; foaf:phone "1"; foaf:knows ex:b. ex:b foaf:name "B".
     ex:open { ex:a foaf:name "A" } ex:secret { ex:a foaf:phone "2" }`,
  );

  test.each([
    ['SELECT ?g { GRAPH ?g {} }', ['open']],
    ['SELECT (COUNT(*) AS ?n) { GRAPH ex:secret {} }', ['0']],
    ['SELECT ?g ?n { GRAPH ?g { SELECT (COUNT(*) AS ?n) { ?s ?p ?o } } }', ['open 1']],
    ['SELECT ?o { ex:a foaf:phone|foaf:name ?o }', ['A']],
    [
      'SELECT ?s { ?s foaf:name ?n } ORDER BY DESC(EXISTS { ?s foaf:phone ?p }) DESC(?n) LIMIT 1',
      ['b'],
    ],
    ['SELECT ?s { ?s foaf:name ?n } GROUP BY ?s HAVING (EXISTS { ?s foaf:phone [] })', []],
    ['SELECT ?e { BIND (EXISTS { ?s foaf:phone "1" } AS ?e) }', ['false']],
    ['SELECT * { [ foaf:name ?_h1 ] foaf:knows ex:b, [] }', ['A']],
    ['SELECT ?type { VALUES (?type ?subType) { (ex:b 1) } ex:a foaf:knows ?type }', ['b']],
    ['PREFIX foaf: <http://example.com/> SELECT ?o { foaf:a ?p ?o FILTER isLiteral(?o) }', ['A']],
    ['BASE <http://example.com/x> SELECT ?o { <b> ?p ?o }', ['B']],
    [
      String.raw`SELECT (STRLEN(?t) AS ?n) { BIND ("\u005C\u005Cu0022) ?s ?p ?o #" AS ?t) }`,
      ['18'],
    ],
  ])('%s', async (text, rows) => {
    expect(rowsOf(await guard.query(text, {}))).toEqual(rows);
  });

  test.each([
    ['SELECT * { SERVICE <http://127.0.0.1/> { ?s ?p ?o } }', /SERVICE is refused/],
    ['ASK { FILTER EXISTS { { SELECT * { SERVICE SILENT ?s {} } } } }', /SERVICE is refused/],
    ['LOAD <http://127.0.0.1/>', /LOAD, INSERT, DELETE/],
    ['DELETE WHERE { ?s ?p ?o }', /can only read/],
    ['SELECT * FROM ex:secret { ?s ?p ?o }', /FROM is refused/],
    ['DESCRIBE ex:a', /DESCRIBE is refused/],
    ['SELECT * { ?s foaf:knows+ ?o }', /path with “\+”/],
    ['SELECT * { ?s foaf:name/(foaf:knows*) ?o }', /path with “\*”/],
    ['SELECT * { ?s foaf:knows? ?o }', /path with “\?”/],
    ['SELECT (COUNT(DISTINCT *) AS ?n) { [] ?p ?o }', /COUNT\(DISTINCT \*\) is refused/],
    ['SELECT * { ?s nope:x ?o }', /prefix “nope:”/],
    ['SELECT * { ?s ?p', /not valid SPARQL/],
    ['', /empty/],
    [`ASK ${'{'.repeat(5000)}${'}'.repeat(5000)}`, /too long or nested too deeply/],
    [`ASK { ${'?s ?p ?o. '.repeat(300)} }`, /too long/],
  ])('refusal %#', async (text, message) => {
    await expect(guard.query(text, {})).rejects.toThrow(message);
  });
});

test('no query finds the tables that the filters look into', async () => {
  const guard = await guardOf(
    'allow access to triples (X Y Z). deny access to triples (X Y 2).',
    'ex:a ex:p 1, 2. ex:g { ex:b ex:p 3 }',
  );
  const query = 'SELECT ?o ?g { { ?s ?p ?o } UNION { GRAPH ?g { ?s ?p ?o } } }';
  expect(await guard.expand(query, {})).toContain('EXISTS');
  expect(rowsOf(await guard.query(query, {}))).toEqual(['1 -', '3 g']);
});

test('a statement may be permitted in one graph and not in another', async () => {
  const guard = await guardOf(
    'allow access to triples (X Y 1 ex:g). allow access to triples (X Y 2 ex:h).',
    'ex:g { ex:a ex:p 1, 2 } ex:h { ex:a ex:p 1, 2 }',
  );
  expect(rowsOf(await guard.query('SELECT ?g ?o { GRAPH ?g { ?s ?p ?o } }', {}))).toEqual([
    'g 1',
    'h 2',
  ]);
});

test('many permitted statements, and addresses that try to end their own statement', async () => {
  const many = await quads(Array.from({ length: 60 }, (_, n) => `ex:n${n} ex:p ${n} . `).join(''));
  const odd = quad(namedNode('a:x> <a:b> <a:c> .\n<a:d'), many[0].predicate, many[0].object);
  const rule = makeRule({
    id: 'some',
    effect: 'allow',
    who: 'everyone',
    statements: [...many.slice(30), odd],
  });
  const guard = new Guard({ rules: [rule] }, { statements: [...many, odd] });
  expect(
    rowsOf(await guard.query('SELECT (COUNT(*) AS ?n) (SUM(?o) AS ?sum) { ?s ?p ?o }', {})),
  ).toEqual(['31 1335']);
});

describe('the time limit', async () => {
  const statements = await quads(
    Array.from({ length: 100 }, (_, n) => `ex:n${n} ex:p ${n} . `).join(''),
  );
  const endless = Array.from('abcdefg', (name) => `?${name} ex:p ?${name}${name}.`).join(' ');
  const guardWith = async (rules) =>
    new Guard(await readPolicy(rules), { statements }, { timeLimit: 100 });

  test('stops a query, and the next one is answered', async () => {
    const rules = 'allow access to triples (X Y Z).';
    const stopped = (await guardWith(rules)).query(`SELECT (COUNT(*) AS ?n) { ${endless} }`, {});
    const next = new Guard(await readPolicy(rules), { statements }).query(
      'ASK { ex:n1 ex:p 1 }',
      {},
    );
    await expect(stopped).rejects.toThrow('stopped at the time limit of 0.1 s');
    expect((await next).answer).toBe(true);
  });

  test('stops an access query, and gives no answer in which its denial is skipped', async () => {
    const guard = await guardWith(`[] ppo:hasAccess acl:Read.
      [] ppo:hasNoAccess acl:Read; ppo:hasAccessSpace [ ppo:hasAccessQuery "ASK { { SELECT (COUNT(*) AS ?n) { ${endless} } } }" ].`);
    await expect(
      guard.filter({ requester: 'https://a.example/', profile: statements }),
    ).rejects.toThrow(/time limit/);
  });

  test('stops a rule', async () => {
    const chain = Array.from(
      'ABCDEFG',
      (name) => `(${name} ex:p ${name}1) AND ${name}1 <= G1`,
    ).join(' AND ');
    const guard = await guardWith(`deny access to triples (X Y Z) IF ${chain} AND G1 < A1.`);
    await expect(guard.filter({})).rejects.toThrow(/time limit/);
  });
});
