/**
 * The meaning of a policy, step by step as docs/policy-language.md states it, with truth tables
 * for implication. It shares no code with the engine, and reads statements rather than text.
 */

const isGrant = ({ kind }) => kind === 'allow' || kind === 'preview';
const partsOf = (expr) => expr.operands ?? (expr.operand ? [expr.operand] : []);
const subsets = (items) => items.reduce((all, item) => all.flatMap((s) => [s, [...s, item]]), [[]]);

export function slowModel(statements) {
  const definition = (expr) =>
    expr.kind === 'name' ? statements.find(({ name }) => name === expr.name) : undefined;

  function holds(expr, facts) {
    if (definition(expr)) return holds(definition(expr).expr, facts);
    if (expr.kind === 'not') return !holds(expr.operand, facts);
    if (expr.kind === 'and') return expr.operands.every((part) => holds(part, facts));
    if (expr.kind === 'or') return expr.operands.some((part) => holds(part, facts));
    return expr.name === 'everything' || facts.includes(expr.name ?? expr.fact);
  }

  // Every fact, definition, expression in a rule and nested part is a category.
  const categories = new Map();
  function category(expr) {
    const key = expr.name ?? expr.fact ?? expr;
    if (categories.has(key)) return categories.get(key);
    const created = { expr, rules: [], supers: [] };
    categories.set(key, created);
    const body = definition(expr)?.expr ?? expr;
    const isAlias = body !== expr && (body.kind === 'name' || body.kind === 'fact');
    for (const part of isAlias ? [body] : partsOf(body)) {
      const operand = category(part);
      if (isAlias || body.kind === 'or') operand.supers.push(created); // Step 1
    }
    return created;
  }
  for (const statement of statements) {
    if (statement.kind === 'things') category({ kind: 'name', name: statement.name });
    if (statement.things) category(statement.things);
    if (isGrant(statement)) category(statement.things).rules.push(statement);
  }
  const all = [...categories.values()];

  // Step 2
  const reach = (c) => (c.rules.length > 0 ? c.rules : c.supers.flatMap(reach));

  const atoms = [...categories].filter(
    ([key, c]) => typeof key === 'string' && !definition(c.expr),
  );
  const worlds = subsets(atoms.map(([key]) => key));
  for (const c of all) c.table = worlds.map((facts) => holds(c.expr, facts));
  const implies = (a, b) => a.table.every((truth, world) => !truth || b.table[world]);
  const mostSpecific = (cs) => cs.filter((a) => !cs.some((b) => implies(b, a) && !implies(a, b)));

  function governing(facts) {
    // Step 3
    const candidates = all.filter((c) => holds(c.expr, facts) && reach(c).length > 0);
    if (candidates.length === 0) return statements.filter(({ kind }) => kind === 'default');
    // Step 4
    const reached = mostSpecific(candidates).flatMap(reach);
    const taken = all.filter(
      (c) =>
        holds(c.expr, facts) &&
        c.rules.length > 0 &&
        reached.some((rule) => implies(c, category(rule.things))),
    );
    return mostSpecific(taken).flatMap((c) => c.rules);
  }

  /** 1 for yes, 0 for no and 0.5 for unknown. */
  function isIn(expr, person, site) {
    if (definition(expr)) return isIn(definition(expr).expr, person, site);
    const parts = partsOf(expr).map((part) => isIn(part, person, site));
    if (expr.kind === 'not') return 1 - parts[0];
    if (expr.kind === 'and') return Math.min(...parts);
    if (expr.kind === 'or') return Math.max(...parts);
    if (expr.kind === 'trust') return Number((person.trust ?? 0) >= expr.atLeast);
    if (expr.name === 'everyone') return 1;
    if (expr.name === 'nobody') return 0;
    const has = (fact) =>
      person.facts.includes(fact) ? 1 : person.unknown.includes(fact) ? 0.5 : 0;
    if (expr.fact === 'any:follower') return Math.max(has('x:follower'), has('y:follower'));
    if (expr.fact === 'here:follower') return site ? has(`${site}:follower`) : 0.5;
    return has(expr.name ?? expr.fact);
  }

  function decide(thing, person, at) {
    const rules = governing(thing.facts);
    const sites = thing.facts.filter((fact) => fact.startsWith('on:'));
    const site = sites.length === 1 ? sites[0].slice(3) : undefined;
    // Step 5
    const grants = rules.filter(
      (rule) => inTime(rule, at) && isIn(rule.people, person, site) === 1,
    );
    // Step 6
    const denies = statements.filter(
      (rule) =>
        rule.kind === 'deny' &&
        inTime(rule, at) &&
        holds(rule.things, thing.facts) &&
        isIn(rule.people, person, site) > 0,
    );
    // Step 7
    const kinds = grants
      .filter((grant) => denies.every((deny) => (grant.priority ?? 0) > (deny.priority ?? 0)))
      .map(({ kind }) => kind);
    const isFull = kinds.includes('allow') || kinds.includes('default');
    return {
      access: isFull ? 'full' : kinds.includes('preview') ? 'preview' : 'none',
      covered: rules.length > 0,
    };
  }

  return { governing, decide, worlds };
}

export function inTime({ from, until, during }, at) {
  const two = (number) => String(number).padStart(2, '0');
  const day = `${at.getFullYear()}-${two(at.getMonth() + 1)}-${two(at.getDate())}`;
  const time = `${two(at.getHours())}:${two(at.getMinutes())}`;
  if ((from && day < from) || (until && day > until)) return false;
  if (!during) return true;
  const { start, end } = during;
  return start < end ? time >= start && time < end : time >= start || time < end;
}
