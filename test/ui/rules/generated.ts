/** Generated policies that compile, with nesting, comments and odd spacing. */
import fc from 'fast-check';

export const SEED = { seed: 6, numRuns: 100 };

function expressions(atoms) {
  return fc.letrec((tie) => ({
    expr: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(...atoms),
      tie('expr').map((operand) => `not ${operand}`),
      fc
        .tuple(
          fc.constantFrom(' and ', ' or '),
          fc.array(tie('expr'), { minLength: 2, maxLength: 3 }),
        )
        .map(([word, operands]) => `(${operands.join(word)})`),
    ),
  })).expr;
}

const THINGS = [
  'age',
  'picture',
  'post',
  'reply',
  'tag:a',
  'under:tag:a',
  'on:bluesky',
  'everything',
];
const PEOPLE = ['everyone', 'nobody', 'me', 'group:"A b"', 'here:follower', 'trust >= 0.5'];

const rules = fc
  .tuple(
    fc.constantFrom('allow', '  Allow', 'preview', 'deny'),
    expressions([...THINGS, 'stuff']),
    fc.constantFrom('to', '   to'),
    expressions([...PEOPLE, 'pals']),
    fc.constantFrom('', '', 'priority 1', 'during 22:00-06:00', 'from 2030-01-01'),
    fc.constantFrom('', '# to = me'),
  )
  .map((words) => words.join(' '));

export const policies = fc
  .tuple(
    expressions(THINGS),
    expressions(PEOPLE),
    fc.array(rules, { maxLength: 4 }),
    fc.constantFrom('# No default', 'default pals'),
  )
  .map(([things, people, lines, last]) =>
    [`things stuff  = ${things}`, `people pals = ${people} # mine`, '', ...lines, last, ''].join(
      '\n',
    ),
  );
