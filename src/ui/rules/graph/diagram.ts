/**
 * A policy as in Figure 3 of "Guarding a Walled Garden" by Kärger and Siberski: an AND/OR graph of
 * things on the left, one of people on the right, and the rules across the middle.
 */
import { cached } from '../../../plan/cached.ts';
import type { Expr } from '../../../policy/index.ts';
import { t } from '../../i18n.ts';
import { isAtom, keyOf, partsOf, type Side } from '../model/expression-edits.ts';
import type { Entry, Outline } from '../model/outline.ts';
import { atomLabel } from '../wording/sentence.ts';

export interface DiagramNode {
  id: string;
  side: Side | 'rule';
  label?: string;
  /** How its parts are joined. */
  gate?: 'and' | 'or' | 'not';
  /** The category or the rule that it stands for. */
  entry?: Entry;
  /** For a rule: its things and its people. */
  parts: DiagramNode[];
}

/** Gives nothing for a policy with more nodes than the limit. */
export function diagramOf(outline: Outline, limit: number): DiagramNode[] | undefined {
  if (outline.entries.length > limit) return undefined;
  const nodes: DiagramNode[] = [];
  const shared = new Map<string, DiagramNode>();
  const add = (node: Omit<DiagramNode, 'id'>): DiagramNode => {
    nodes.push({ ...node, id: String(nodes.length) });
    return nodes.at(-1)!;
  };
  const joined = (expr: Expr, side: Side): Pick<DiagramNode, 'gate' | 'parts'> =>
    isAtom(expr)
      ? { parts: [nodeOf(expr, side)] }
      : { gate: expr.kind, parts: partsOf(expr).map((part) => nodeOf(part, side)) };

  function nodeOf(expr: Expr, side: Side): DiagramNode {
    if (!isAtom(expr)) return add({ side, ...joined(expr, side) });
    return cached(shared, `${side} ${keyOf(expr)}`, () => {
      const entry = outline.categoryOf(expr);
      const below = entry ? joined(entry.statement.expr, side) : { parts: [] };
      return add({ side, label: atomLabel(expr, side, outline), entry, ...below });
    });
  }

  for (const entry of outline.rules) {
    const { things, people } = entry.statement;
    add({ side: 'rule', entry, parts: [nodeOf(things, 'things'), nodeOf(people, 'people')] });
  }
  if (outline.fallback) {
    const rest = add({ side: 'things', label: t('rules_rest'), parts: [] });
    const entry = outline.fallback;
    add({ side: 'rule', entry, parts: [rest, nodeOf(entry.statement.people, 'people')] });
  }
  for (const { statement } of outline.categories) {
    nodeOf({ kind: 'name', name: statement.name }, statement.kind);
  }
  return nodes.length > limit ? undefined : nodes;
}

/** A node with all that it is made of, and all that is made of it. */
export function relatives(node: DiagramNode, nodes: DiagramNode[]): Set<DiagramNode> {
  const above = new Set([node]);
  for (const each of above) {
    for (const other of nodes) if (other.parts.includes(each)) above.add(other);
  }
  const below = new Set([node]);
  for (const each of below) for (const part of each.parts) below.add(part);
  const across = [...above].flatMap((each) => (each.side === 'rule' ? each.parts : []));
  return new Set([...above, ...below, ...across]);
}
