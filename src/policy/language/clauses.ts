import type { Rule } from '../syntax.ts';
import type { Tokens } from './tokens.ts';
import { CLAUSE_KEYWORDS } from './words.ts';

/** Word processors turn hyphens into these. */
const DASHES = /[‐-―−]/g;
const DAY = /^\d{4}-\d\d-\d\d$/;
const HOURS = /^([01]?\d|2[0-3]):([0-5]\d)-([01]?\d|2[0-3]|24(?=:00)):([0-5]\d)$/;

/** Reads the clauses that end a rule, in any order, into the rule. */
export function readClauses(tokens: Tokens, rule: Rule): void {
  for (;;) {
    const clause = CLAUSE_KEYWORDS.find((keyword) => keyword === tokens.next.key);
    if (!clause) return;
    const keyword = tokens.take();
    if (clause in rule) throw tokens.error('policy_clause_twice', keyword);
    if (clause === 'priority') rule.priority = readPriority(tokens);
    else if (clause === 'during') rule.during = readHours(tokens);
    else rule[clause] = readDay(tokens);
  }
}

function takeValue(tokens: Tokens): string {
  return tokens.take().key.replace(DASHES, '-');
}

function readPriority(tokens: Tokens): number {
  const token = tokens.next;
  const text = takeValue(tokens);
  if (!/^[+-]?\d{1,15}$/.test(text)) throw tokens.error('policy_priority_form', token);
  return Number(text) || 0;
}

function readDay(tokens: Tokens): string {
  const token = tokens.next;
  const day = takeValue(tokens);
  // Date rolls 30 February over into March, which the comparison catches.
  const exists = DAY.test(day) && new Date(day).getUTCDate() === Number(day.slice(8));
  if (!exists) throw tokens.error('policy_day_form', token);
  return day;
}

function readHours(tokens: Tokens): Rule['during'] {
  const token = tokens.next;
  let text = takeValue(tokens);
  // The dash may have spaces around it.
  for (let more = 0; more < 2 && !HOURS.test(text); more++) text += takeValue(tokens);
  const parts = HOURS.exec(text);
  if (!parts) throw tokens.error('policy_hours_form', token);
  const start = `${parts[1]}:${parts[2]}`.padStart(5, '0');
  const end = `${parts[3]}:${parts[4]}`.padStart(5, '0');
  if (start === end) throw tokens.error('policy_hours_ambiguous', token);
  return { start, end };
}
