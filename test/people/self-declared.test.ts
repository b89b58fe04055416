import { expect, test } from 'vitest';
import { selfDeclaredWarnings } from '../../src/people/self-declared.ts';
import { compile } from '../../src/policy/index.ts';

function factsIn(text) {
  return selfDeclaredWarnings(compile(text)).map(({ params }) => params.facts);
}

test.each([
  ['allow post to interest:chess', 'interest:chess'],
  ['preview post to employer:Acme or group:family', 'employer:acme'],
  ['default location:Oslo', 'location:oslo'],
  ['allow post to employer:acme and location:oslo', 'employer:acme, location:oslo'],
  ['allow post to here:signed_in and interest:chess', 'interest:chess'],
  ['allow post to interest:chess and not bluesky:blocked', 'interest:chess'],
  ['allow post to interest:go or (interest:chess and group:club)', 'interest:go'],
])('%s is warned of', (text, facts) => expect(factsIn(text)).toEqual([facts]));

test.each([
  'allow post to employer:acme and linkedin:connection',
  'allow post to interest:chess and trust >= 0.5',
  'allow post to everyone or interest:chess',
  'allow post to group:family and not employer:acme',
  'deny post to employer:acme',
  'people fellow = interest:chess',
])('%s is not', (text) => expect(factsIn(text)).toEqual([]));

test('looks through definitions, and names the rule and its line', () => {
  const policy = compile('people fellow = interest:chess or foaf:knows\n\nallow picture to fellow');
  expect(selfDeclaredWarnings(policy)).toEqual([
    {
      code: 'people_warn_self_declared',
      params: { rule: 'allow picture to fellow', facts: 'interest:chess' },
      lines: [3],
    },
  ]);
});
