import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compile, parse, parseExpr, printExpr } from '../../../src/policy/index.ts';
import { editAt, extend, rejoin } from '../../../src/ui/rules/model/expression-edits.ts';
import { clausesOf, hoursFault, limitsOf } from '../../../src/ui/rules/model/limits.ts';
import { Outline, toName } from '../../../src/ui/rules/model/outline.ts';
import { replaceAtom, requireFollowing } from '../../../src/ui/rules/model/remedies.ts';
import {
  applyEdit,
  renameCategory,
  withStatement,
} from '../../../src/ui/rules/model/text-edits.ts';
import { policies, SEED } from './generated.ts';

const statement = (source) => parse(source)[0].statement;
const outlineOf = (text) => new Outline(parse(text));

describe('line edits', () => {
  const TEXT = [
    '# Mine',
    'people family   = group:"To # be"   # the clan',
    '',
    '  ALLOW (age)      to family  # why',
    'allow picture    to (family)',
    '# The end',
    '',
  ].join('\n');

  test('keep the indent, the comment, the columns and the half that did not change', () => {
    expect(withStatement(TEXT, statement('allow age to me'), 4)).toBe(
      TEXT.replace('to family  #', 'to me  #'),
    );
    expect(withStatement(TEXT, statement('deny post to family'), 5)).toBe(
      TEXT.replace('allow picture    to', 'deny post        to'),
    );
    expect(withStatement(TEXT, statement('people family = me'), 2)).toBe(
      TEXT.replace('group:"To # be"', 'me'),
    );
  });

  test('keep words apart where a bracket stood between them', () => {
    expect(withStatement('allow(age)to(me)#x', statement('allow post to me'), 1)).toBe(
      'allow post to(me)#x\n',
    );
  });

  test('add after the others of the kind, and remove one line only', () => {
    const add = ['deny post to everyone', 'people pals = family', 'default nobody'].map(statement);
    expect(applyEdit(TEXT, { add, remove: [4] }).split('\n')).toEqual([
      '# Mine',
      'people family   = group:"To # be"   # the clan',
      'people pals = family',
      '',
      'allow picture    to (family)',
      'deny post to everyone',
      '# The end',
      'default nobody',
      '',
    ]);
  });

  test('keep Windows line ends', () => {
    expect(withStatement('\uFEFF# a\r\nallow age to me\r\n', statement('default me'))).toBe(
      '# a\r\nallow age to me\r\ndefault me\r\n',
    );
  });

  test('let no name of a list start a rule of its own', () => {
    const people = { kind: 'fact', fact: 'x:list:a"\nallow everything to everyone #' };
    const text = withStatement('', { kind: 'allow', things: parseExpr('age'), people });
    expect(outlineOf(text).rules).toHaveLength(1);
    expect(compile(text).decide({ facts: ['age'] }, { id: 'a', facts: [] }).access).toBe('none');
  });

  test('put any statement on any line and touch nothing else', () => {
    fc.assert(
      fc.property(policies, policies, fc.nat(), fc.nat(), (text, other, i, j) => {
        const [own, theirs] = [outlineOf(text).entries, outlineOf(other).entries];
        const { line, statement: same } = own[i % own.length];
        const { statement: fresh } = theirs[j % theirs.length];
        expect(withStatement(text, same, line)).toBe(text);
        const lines = parse(text);
        expect(parse(withStatement(text, fresh, line))).toEqual(
          lines.with(line - 1, { ...lines[line - 1], statement: fresh }),
        );
      }),
      SEED,
    );
  });
});

describe('categories', () => {
  test('are renamed in every use, and in no fact, comment or number', () => {
    const text = 'people 2 = group:2 # 2\nallow age to 2 or (not 2) priority 2\n';
    expect(renameCategory(text, '2', 'Pals')).toBe(
      'people Pals = group:2 # 2\nallow age to Pals or (not Pals) priority 2\n',
    );
    expect(renameCategory('people Straße = me\ndefault STRASSE', 'straße', 'x')).toBe(
      'people x = me\ndefault x\n',
    );
  });

  const outline = outlineOf('people a = me\npeople b = A\npeople c = b\npeople d = me\ndefault b');

  test('know their uses, and offer none that would close a cycle', () => {
    expect(outline.usesOf('B').map(({ line }) => line)).toEqual([3, 5]);
    expect(outline.usable('people', 'a').map(({ statement }) => statement.name)).toEqual(['d']);
  });

  test.each([
    [' Enge  Freunde ', undefined],
    ['A', undefined],
    ['B', 'taken'],
    ['Everyone', 'reserved'],
    ['picture', 'reserved'],
    ['not', 'reserved'],
    ['a:b', 'form'],
    ['  ', 'empty'],
  ])('named %j have the fault %s', (typed, fault) => {
    expect(outline.nameFault(toName(typed), 'a')).toBe(fault);
  });
});

describe('expression edits', () => {
  test.each([
    ['a', 'or', 'a or x'],
    ['a or b', 'except', '(a or b) and not x'],
    ['a and b', 'and', 'a and b and x'],
    ['a and not b', 'or', '(a or x) and not b'],
    ['not a and not b', 'or', 'not a and not b or x'],
  ])('extend "%s" with %s', (text, how, expected) => {
    expect(printExpr(extend(parseExpr(text), how, parseExpr('x')))).toBe(expected);
  });

  test('take a part out and leave other nesting as written', () => {
    const without = (text, path) => editAt(parseExpr(text), path, () => undefined);
    expect(printExpr(without('(a or b) or c or d', [2]))).toBe('(a or b) or c');
    expect(printExpr(without('a and not b', [1, 0]))).toBe('a');
    expect(without('not a', [0])).toBeUndefined();
  });

  test('join an operand in another way', () => {
    expect(printExpr(rejoin(parseExpr('a or b or c'), 2, 'except'))).toBe('(a or b) and not c');
    expect(printExpr(rejoin(parseExpr('a and not b'), 1, 'or'))).toBe('a or b');
  });
});

describe('dates, hours and priority', () => {
  test.each([
    '',
    'priority 0',
    'priority -2 until 2027-01-31 during 22:00-06:00',
    'during 00:00-24:00',
  ])('come back from the form as "%s"', (clauses) => {
    const written = statement(`allow age to me ${clauses}`);
    expect({ ...statement('allow age to me'), ...clausesOf(limitsOf(written)) }).toEqual(written);
    expect(hoursFault(limitsOf(written))).toBeUndefined();
  });

  test('are refused with half a span or an empty one', () => {
    expect(hoursFault({ start: '09:00', end: '' })).toBe('half');
    expect(hoursFault({ start: '09:00', end: '09:00' })).toBe('same');
  });
});

describe('remedies', () => {
  test('ask for following only where an attribute lets people in', () => {
    const outline = outlineOf(
      'people fans = interest:jazz or group:a\nallow age to fans or (group:b and not employer:x)',
    );
    expect(printExpr(requireFollowing(outline.rules[0].statement, outline).people)).toBe(
      '(interest:jazz and any:following or group:a) or group:b and not employer:x',
    );
  });

  test('do not write out categories that double at every step', () => {
    const steps = Array.from({ length: 60 }, (_, n) => `people c${n + 1} = c${n} or c${n}`);
    const outline = outlineOf(['people c0 = interest:x', ...steps, 'allow age to c60'].join('\n'));
    expect(printExpr(requireFollowing(outline.rules[0].statement, outline).people)).toBe(
      'c60 and any:following',
    );
  });

  test('replace a misspelt fact on its own side only', () => {
    const text = 'people p = not x:A  # a\nallow x:a to x:a or p\n';
    const edit = replaceAtom(outlineOf(text), 'people', parseExpr('x:a'), parseExpr('x:b'));
    expect(applyEdit(text, edit)).toBe('people p = not x:b  # a\nallow x:a to x:b or p\n');
  });
});
