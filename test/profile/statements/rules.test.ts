import { describe, expect, test } from 'vitest';
import { notationOf, readData, readPolicy } from '../../../src/profile/statements/index.ts';
import { brief, example, guardOf, quads, seenBy } from './helpers.ts';

const bob = { requester: 'http://example.com/bob' };

describe('PsSF and SWRL', () => {
  const data =
    'ex:a a ex:Secret; ex:level "0.70"; ex:note "hello"; ex:for ex:bob. ex:b ex:link ex:a.';
  const ofA = ['a for bob', 'a level 0.70', 'a note hello', 'a type Secret'];

  test.each([
    ['=> permit_resource(ex:a)', ofA],
    ['=> permit_instance(ex:Secret)', ofA],
    ['=> permit_triple(*, *, ex:a)', ['b link a']],
    ['actor(?act, ?who) ^ ex:for(?x, ?who) -> permit_triple(?x, ex:note, *)', ['a note hello']],
    ['UpdateAction(?act) => permit_resource(ex:a)', []],
    ['ex:level(?x, 0.7) => permit_resource(?x)', ofA],
    ['ex:level(?x, ?n), greaterThan(?n, 0.7) => permit_resource(?x)', []],
    ['ex:level(?x, ?n), swrlb:lessThanOrEqual(?n, 0.7) => permit_resource(?x)', ofA],
    [
      'ex:note(?x, ?t), swrlb:startsWith(?t, "he"), swrlb:notEqual(?t, "he") => permit_resource(?x)',
      ofA,
    ],
    [
      'ex:link(?x, ?y) -> near(?x, ?y). ex:for(?y, ?z) ^ near(?x, ?y) -> near(?x, ?z). near(?x, ex:bob) -> permit_resource(?x)',
      ['b link a'],
    ],
    ['ex:Secret ⊆ Thing\n=> permit_instance(Thing)', ofA],
    ['ex:for ≡ ex:reader\nex:reader(?x, ?who) -> hasFullAccess(?who, ?x)', ofA],
    [
      'owl:sameAs(ex:bob, ex:robert); actor(?act, ex:robert) => permit_resource(ex:b)',
      ['b link a'],
    ],
    ['=> permit_triple(*, *, *); ex:for(?x, ?who) -> hasNoAccess(?who, ?x)', []],
  ])('%s', async (rules, expected) => {
    expect(await seenBy(await guardOf(rules, data), bob)).toEqual(expected);
  });

  test('an actor is someone who has said who they are, and an update is no read', async () => {
    const guard = await guardOf(
      'UpdateAction(?a) && actor(?a, ?anyone) => permit_resource(ex:b);',
      data,
    );
    expect(await seenBy(guard, { ...bob, privilege: 'delete' })).toEqual(['b link a']);
    expect(await seenBy(guard, { privilege: 'delete' })).toEqual([]);
  });

  test('conditions read the owner’s data, never the requester’s', async () => {
    const guard = await guardOf(
      'actor(?a, ?who) && foaf:knows(ex:a, ?who) => permit_resource(ex:a);',
      data,
    );
    expect(
      await seenBy(guard, { ...bob, profile: await quads('ex:a foaf:knows ex:bob.') }),
    ).toEqual([]);
  });

  test('inverse and transitive properties, and a denial that the data states', async () => {
    const rules = 'ex:under(?x, ?who) -> hasFullAccess(?who, ?x)';
    const chain =
      'ex:over owl:inverseOf ex:under. ex:under a owl:TransitiveProperty. ex:bob ex:over ex:m. ex:n ex:under ex:m.';
    expect(await seenBy(await guardOf(rules, chain), bob)).toEqual(['n under m']);
    expect(await seenBy(await guardOf(rules, `${chain} ex:bob ex:hasNoAccess ex:n.`), bob)).toEqual(
      [],
    );
  });
});

describe('Personal Reader policies', () => {
  const data =
    'ex:a ex:mail "m"; ex:work "w"; ex:age 30. ex:work rdfs:subPropertyOf ex:mail. ex:g { ex:b ex:age 9 }';
  const all = 'allow access to triples (X Y Z) IF Y != rdfs:subPropertyOf.';
  const [age, mail, work, child] = ['a age 30', 'a mail m', 'a work w', 'b age 9 g'];
  const at = new Date(2030, 0, 31, 23, 59);

  test.each([
    [`${all} deny access to triples (X, ex:mail, Z).`, [age, child]],
    [`${all} disallow access to triples (X, Y, Z) IF Y != ex:mail.`, [mail, work]],
    [
      `${all} deny access to triples (X, ex:mail, Z) EXCEPT (ex:a, ex:work, *).`,
      [age, work, child],
    ],
    [`${all} deny access to triples (X, Y, Z) IF Requester != 'Bank'.`, []],
    [`${all} deny access to triples (X, Y, Z) IF NOT Requester is certified by BBB.`, []],
    [`${all} deny access to triples (X, Y, Z) IF Invoker of Requester != #a.`, []],
    [
      `${all} deny access to triples (Person, Y, Z) IF (Person ex:age Age) AND Age < 18.`,
      [age, mail, work],
    ],
    ['allow access to triples (X, ex:age, Z) IF NOT (X, ex:mail, _).', [child]],
    ['allow access to triples (X, Y, Z) IF Z = "w" OR Z >= 10.', [age, work]],
    ['allow access to triples (X, Y, Z, ex:g).', [child]],
    ['allow access to triples (#b, Y, Z) VALID FROM 2030-01-31 UNTIL 2030-01-31.', [child]],
    ['allow access to triples (#b, Y, Z) UNTIL 2030-01-30.', []],
    ['allow access to triples (#b, Y, Z) FROM 2030-02-01.', []],
    ['allow access to triples (#b, Y, Z) UNTIL 2030-01-31T12:00.', []],
    [
      '#a comment\n1. ALLOW access to triples (?s,\u00A0?p, “m”) if #a = ?s. // and another',
      [mail],
    ],
  ])('%s', async (rules, expected) => {
    expect(await seenBy(await guardOf(rules, data), { at })).toEqual(expected);
  });

  test('a bare name is the data’s own, and never a guess between two', async () => {
    const rule = 'allow access to triples (#a, Y, Z).';
    const twice = 'ex:a ex:p 1. <http://other.example/a> ex:p 2.';
    await expect(guardOf(rule, twice)).rejects.toThrow('“a” could be <http://example.com/a> or');
    expect(
      await seenBy(await guardOf(rule, `@prefix : <http://other.example/>. ${twice}`)),
    ).toEqual(['a p 2']);
    expect(await seenBy(await guardOf(`@base <http://third.example/>.\n${rule}`, twice))).toEqual(
      [],
    );
  });
});

test.each([
  ['QueryAction(?a) => deny_triple(*, foaf:phone, *);', '“deny_triple”'],
  ['QueryAction(?a) => permit_tripel(*, foaf:phone, *);', '“permit_tripel”'],
  ['QueryAction(?a) => permit_triple(*, foaf:phone);', 'wrong number of arguments'],
  ['QueryAction(?a) => permit_resource(?typo);', '?typo'],
  ['pelds:DeleteAction(?a) => permit_resource(*);', '“pelds:DeleteAction”'],
  ['QueryAction(?a) && ex:from(?a, "home") => permit_resource(*);', '“ex:from”'],
  ['nope:Thing(?a) => permit_resource(?a);', '“nope:”'],
  ['ex:p(?a, ?b) -> hasNoAcess(?a, ?b)', '“hasNoAcess”'],
  ['ex:p(?a, ?b) ^ swrlb:matches(?b, "x") -> hasNoAccess(?a, ?b)', '“swrlb:matches”'],
  ['ex:p(?a, ?b) ^ lessThen(?b, 1) -> hasNoAccess(?a, ?b)', '“lessThen”'],
  ['ex:p(?a, ?b) ^ differentFrom(?a, ?c) -> hasNoAccess(?a, ?b)', '?c'],
  ['ex:p(?a, ?b) ^ not ex:q(?a) -> hasNoAccess(?a, ?b)', '“not”'],
  ['ex:p(?a, ?b) || ex:q(?a) -> hasNoAccess(?a, ?b)', '“|”'],
  ['ex:p(?a, ?b) -> owl:sameAs(?a, ?b)', '“owl:sameAs”'],
  ['=> permit_resource(*); hasNoAccess(ex:bob, ex:a)', 'Expected: =>'],
  ['allow access to triples (X Y Z). forbid access to triples (X Y Z).', '“forbid”'],
  ['allow access to triples (X Y Z)', 'stops before its end'],
  ['allow access to triples (X Y Z) UNLESS Z = 1.', '“UNLESS”'],
  ['deny access to triples (X Y Z) IF location(Requester, home).', '“location”'],
  ['deny access to triples (X Y Z) IF Requester is near BBB.', '“is”'],
  ['deny access to triples (X Y Z) IF X != Q.', '?Q'],
  ['deny access to triples (X Y Z) IF Weather = "rain".', '“Weather”'],
  ['allow access to triples (Alice Y Z).', 'Write ?Alice or #Alice'],
  ['deny access to triples (X phoen Z).', '“phoen”'],
  ['deny access to triples (X Y Z) UNTIL 2030-02-30.', '2030-02-30'],
  ['deny access to triples (X Y Z) IF Time < 25:00.', '25:00'],
  ['deny access to triples (x, foaf:phone, z).', 'Write ?x or #x'],
  ['deny access to triples ($who, foaf:phone, Z).', '“$”'],
  ['\u001Bdeny access to triples (X Y Z).', 'U+001B'],
  ['allow phone to everyone', 'rules on categories'],
])('refuses %s', async (rules, cause) => {
  await expect(guardOf(rules, 'ex:Alice ex:p 1.')).rejects.toThrow(cause);
});

test('an error has its line', async () => {
  await expect(
    readPolicy('# one\r\n@prefix a: <a:>.\r\n=> permit_resource(*);\r\n=> forbid(*);'),
  ).rejects.toMatchObject({ line: 4 });
  await expect(readPolicy('[] ppo:hasAccess acl:Read.\n\n[] ppo:hasAccess')).rejects.toMatchObject({
    line: 3,
  });
});

test('comments and strings do not decide the notation', () => {
  expect(
    notationOf(
      '# allow access to triples -> x\n[] ppo:hasAccess acl:Read; rdfs:comment """\nallow a => b""". # a -> b',
    ),
  ).toBe('ppo');
  expect(notationOf('# as in ppo:hasAccess\nallow access to triples (#a Y Z).')).toBe(
    'personal-reader',
  );
  expect(notationOf('# a => b\nallow phone to everyone')).toBe('categories');
});

describe('files as people save them', () => {
  const saved = {
    'with a byte-order mark and CRLF': (text) =>
      Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`),
    'as UTF-16': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
    'with old Mac line ends': (text) => Buffer.from(text.replaceAll('\n', '\r')),
    'from a word processor': (text) =>
      text
        .replace(/^ +/gm, '\u00A0\u00A0')
        .replace(/"([^"\n]*)"/g, '“$1”')
        .replace(/'(\w+)'/g, '‘$1’'),
  };
  describe.each(Object.keys(saved))('%s', (way) => {
    test.each(['preferences.ttl', 'address-book.pssf', 'services.policy'])('%s', async (name) => {
      const request = { requester: 'https://carol.example/#me', at: new Date(2030, 0, 1) };
      const seen = async (save) =>
        seenBy(await guardOf(save(example(name)), save(example('alice.ttl'))), request);
      expect(await seen(saved[way])).toEqual(await seen(String));
      expect(await seen(String)).toContain('alice name Alice Sample');
    });
  });

  const xml = (inside) =>
    `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:f="http://xmlns.com/foaf/0.1/">${inside}</rdf:RDF>`;
  const person = xml('<f:Person rdf:ID="a"><f:name>Jörg</f:name></f:Person>');

  test('RDF/XML in the encoding that it declares, and N-Quads', async () => {
    const latin = Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${person}`, 'latin1');
    expect(brief(await quads(latin))).toEqual(['a name Jörg', 'a type Person']);
    expect(brief(await quads('<a:s> <a:p> "“o”\u00A0" <a:g> .'))).toEqual(['s p “o”\u00A0 g']);
  });

  test.each([
    [person.replace('</rdf:RDF>', ''), 'cut short'],
    [Buffer.from('ex:a ex:b "Jörg".', 'latin1'), 'Save it as UTF-8'],
    ['ex:a ex:knows ex:b ex:c.', 'not valid Turtle'],
    ['{ "@id": "a" }', 'This is JSON'],
    ['<!DOCTYPE html><p>Log in', 'This is HTML'],
    ['ex:a ex:said <<( ex:b ex:phone "1" )>>.', 'RDF-star'],
  ])('refuses %s', async (source, cause) => {
    await expect(readData(source)).rejects.toThrow(cause);
  });
});
