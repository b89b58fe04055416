import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compile } from '../../../src/policy/index.ts';
import * as library from '../../../src/profile/statements/index.ts';
import { localName } from '../../../src/profile/statements/rdf/vocabulary.ts';
import { example, guardOf } from './helpers.ts';

const rules = readFileSync('docs/statement-rules.md', 'utf8');
const blocks = (page, kind) =>
  [...page.matchAll(new RegExp(`^\`\`\`(?:${kind})\\n(.*?)^\`\`\``, 'gms'))].map(
    ([, body]) => body,
  );

test.each(blocks(rules, 'turtle|pssf|swrl|policy|hedge'))(
  'policy %# gives what its comment says',
  async (text) => {
    const [, requester, properties] = /^# as (.*): (.*)/.exec(text);
    const data = await library.readData(example('alice.ttl'));
    const owner = 'https://alice.example/profile#alice';
    const categories = library.notationOf(text) === 'categories' && compile(text);
    const policy = categories
      ? library.compileCategories(categories, { owner })
      : await library.readPolicy(text, data);
    const person = categories
      ? library.personIn(data.statements, { policy: categories, owner, requester })
      : undefined;
    const seen = await new library.Guard(policy, data).filter({ requester, person });
    expect(
      seen
        .map(({ predicate }) => localName(predicate.value))
        .sort()
        .join(' '),
    ).toBe(properties);
  },
);

test('the owner’s query gives what its comment says', async () => {
  const [query] = blocks(rules, 'sparql');
  const { rows } = await (
    await guardOf(example('address-book.pssf'), example('alice.ttl'))
  ).ownerQuery(query);
  expect(rows.map(({ who }) => who.value).join(' ')).toBe(/gives: (.*)/.exec(query)[1]);
});

test('every known prefix is documented', () => {
  expect(
    Object.keys(library.PREFIXES).filter((prefix) => !rules.includes(`\`${prefix}\``)),
  ).toEqual([]);
});
