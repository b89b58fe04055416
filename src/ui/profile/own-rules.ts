/** The picker's edits to the policy: rules on one field or file, and on nothing else. */
import { compile, printLine, printStatement } from '../../policy/index.ts';
import type { Default, Expr, Policy, Rule } from '../../policy/index.ts';
import { CARD_SITE, factsOf, markOf, ownFacts, thingOf } from '../../profile/card/things.ts';
import type { Item } from '../../profile/card/things.ts';
import { isAtom, keyOf } from '../rules/model/expression-edits.ts';
import type { Atom } from '../rules/model/expression-edits.ts';
import { Outline } from '../rules/model/outline.ts';
import type { Entry } from '../rules/model/outline.ts';
import { applyEdit, joinLines, splitLines } from '../rules/model/text-edits.ts';

/** An `allow` or `preview` rule without its things. */
export type Grant = Omit<Rule, 'things'>;

function atomOf(fact: string): Atom {
  return fact.includes(':') ? { kind: 'fact', fact } : { kind: 'name', name: fact };
}

/** `phone` and `on:solid`. Where the user has given `phone` a meaning of their own: its mark. */
function addressOf(item: Item, outline: Outline): Atom[] {
  const atoms = ownFacts(item).map(atomOf);
  const isShadowed = atoms.some((atom) => outline.categoryOf(atom));
  return [...(isShadowed ? [atomOf(markOf(item))] : atoms), atomOf(`on:${CARD_SITE}`)];
}

/** The granting rules that are about this item alone, whoever wrote them. */
export function ownRules(item: Item, outline: Outline): Entry<Rule>[] {
  const address = addressOf(item, outline).map(keyOf);
  return outline.rules.filter(({ statement: { kind, things } }) => {
    const keys = things.kind === 'and' ? things.operands.filter(isAtom).map(keyOf) : [];
    return kind !== 'deny' && address.every((key) => keys.includes(key));
  });
}

export function grantOf(statement: Rule | Default): Grant {
  if (statement.kind === 'default') return { kind: 'allow', people: statement.people };
  const { things: _, ...grant } = statement;
  return grant;
}

/** The governing rules that are about other things too. */
export function rivalsOf(item: Item, policy: Policy): (Rule | Default)[] {
  const own = ownRules(item, new Outline(policy.lines)).map(({ line }) => line);
  const { grants } = policy.rulesFor(thingOf(item));
  return grants.filter(({ line }) => !own.includes(line)).map(({ statement }) => statement);
}

/**
 * Makes these the grants that govern the item. With none, the other rules decide again. A `deny`
 * is never touched, and never outranked.
 */
export function withGrants(text: string, item: Item, grants: Grant[]): string {
  const outline = new Outline(compile(text).lines);
  const own = ownRules(item, outline);
  const rulesOn = (operands: Expr[]): Rule[] =>
    grants.map((grant) => ({ ...grant, things: { kind: 'and', operands } }));
  const address = addressOf(item, outline);
  const plain = rulesOn(address);
  let edited = rewrite(text, own, plain);
  if (grants.length === 0) return edited;

  // A rule that is no wider than ours would add its audience, so it gets an exception. The plain
  // rule stays, for the day that the other one no longer covers the item.
  const narrowing = new Map<string, Expr>();
  for (let size = -1; size < narrowing.size;) {
    size = narrowing.size;
    const rivals = rivalsOf(item, compile(edited)).filter((rival) => 'things' in rival);
    if (rivals.length === 0) break;
    const parts = rivals.map(({ things }) => things);
    // One that outlasts its exception covers the very same things. The mark is narrower still.
    if (parts.every((part) => narrowing.has(JSON.stringify(part))))
      parts.push(atomOf(markOf(item)));
    for (const part of parts) narrowing.set(JSON.stringify(part), part);
    edited = rewrite(text, own, [...plain, ...rulesOn([...address, ...narrowing.values()])]);
  }
  return edited;
}

/** After a file's tags have changed: what the user chose for it goes on holding. */
export function withGrantsKept(text: string, before: Item, after: Item): string {
  const policy = compile(text);
  const own = ownRules(before, new Outline(policy.lines)).map(({ line }) => line);
  const grants = policy.rulesFor(thingOf(before)).grants.filter(({ line }) => own.includes(line));
  const isSame = String(factsOf(before)) === String(factsOf(after));
  if (isSame || grants.length === 0) return text;
  return withGrants(text, after, distinctGrants(grants.map(({ statement }) => grantOf(statement))));
}

export function distinctGrants(grants: Grant[]): Grant[] {
  const things = atomOf('everything');
  return [
    ...new Map(grants.map((grant) => [printStatement({ ...grant, things }), grant])).values(),
  ];
}

/** Uses the old rules' lines as far as they go. The comment of a line that is left over stays. */
function rewrite(text: string, old: Entry<Rule>[], rules: Rule[]): string {
  const spare = old.slice(rules.length);
  const lines = splitLines(text);
  for (const { line, comment } of spare) {
    if (comment !== undefined) lines[line - 1] = printLine({ comment });
  }
  return applyEdit(joinLines(lines, text), {
    replace: old.slice(0, rules.length).map(({ line }, at) => ({ line, statement: rules[at]! })),
    remove: spare.filter(({ comment }) => comment === undefined).map(({ line }) => line),
    add: rules.slice(old.length),
  });
}
