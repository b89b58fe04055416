/** How terms compare. Values of different kinds are neither equal nor in any order. */
import type { Literal, Term } from '@rdfjs/types';
import type { Operator } from '../model/rule.ts';
import { termOf, type Key } from '../rdf/terms.ts';
import { localName, PREFIXES } from '../rdf/vocabulary.ts';

const NUMBER_TYPE = /^(decimal|double|float|\w*integer|(unsigned)?(long|int|short|byte))$/i;
const NUMERAL = /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i;

const TRUTH: Record<string, number> = { false: 0, 0: 0, true: 1, 1: 1 };

type Moment = 'dateTime' | 'date' | 'time';
type Kind = 'number' | 'text' | 'boolean' | Moment | 'other';

export function holds(operator: Operator, leftKey: Key, rightKey: Key): boolean {
  const isEquality = operator === 'equal' || operator === 'named';
  if (isEquality && leftKey === rightKey) return true;
  const [left, right] = [termOf(leftKey), termOf(rightKey)];
  switch (operator) {
    case 'named':
      return localName(left.value.replace(/\/$|#(me|i|this)$/, '')) === localName(right.value);
    case 'equal':
      return order(left, right) === 0;
    case 'less':
      return rank(left, right) < 0;
    case 'atMost':
      return rank(left, right) <= 0;
    case 'contains':
      return left.value.includes(right.value);
    case 'starts':
      return left.value.startsWith(right.value);
    case 'ends':
      return left.value.endsWith(right.value);
  }
}

/** Its value, also when it is written as text, as the papers' data does. Else NaN. */
export function numberIn(term: Term): number {
  const isNumeral = term.termType === 'Literal' && NUMERAL.test(term.value);
  return isNumeral ? Number(term.value) : NaN;
}

/** What a text that looks like a day or a time stands for. */
export function momentIn(text: string): Moment | undefined {
  if (/^\d\d?:\d\d(:\d\d)?$/.test(text)) return 'time';
  if (/^\d{4}-\d\d-\d\d$/.test(text)) return 'date';
  return Number.isNaN(instant(text)) ? undefined : 'dateTime';
}

/** As texts "007" and "7" are not equal, but "9" still comes before "18". */
function rank(left: Term, right: Term): number {
  const difference = numberIn(left) - numberIn(right);
  return Number.isNaN(difference) ? order(left, right) : difference;
}

/** Negative, zero or positive, and NaN where the two cannot be compared. */
function order(left: Term, right: Term): number {
  if (left.termType !== 'Literal' || right.termType !== 'Literal') return NaN;
  const stated = [kindOf(left), kindOf(right)];
  // Beside a typed value, the text "17:00" is a time. Beside another text it is only text.
  const kinds = [left, right].map(({ value }, side) =>
    stated[side] === 'text' && stated[1 - side] !== 'text'
      ? (momentIn(value) ?? 'text')
      : stated[side],
  );
  if (kinds.includes('number')) return numberIn(left) - numberIn(right);
  if (kinds.includes('boolean')) return TRUTH[left.value]! - TRUTH[right.value]!;
  if (kinds.includes('time')) return timeOfDay(left.value) - timeOfDay(right.value);
  if (kinds.includes('date')) return day(left.value) - day(right.value);
  if (kinds.includes('dateTime')) return instant(left.value) - instant(right.value);
  const areTranslations = left.language && right.language && left.language !== right.language;
  if (areTranslations || (kinds[0] === 'other' && kinds[1] === 'other')) return NaN;
  return Number(left.value > right.value) - Number(left.value < right.value);
}

function kindOf({ language, datatype }: Literal): Kind {
  const type = datatype.value.replace(PREFIXES.xsd, '');
  if (language || type === 'string') return 'text';
  if (type === 'dateTime' || type === 'date' || type === 'time' || type === 'boolean') return type;
  return NUMBER_TYPE.test(type) ? 'number' : 'other';
}

function instant(text: string): number {
  return /^\d{4}-\d\d-\d\dT/.test(text) ? Date.parse(text) : NaN;
}

/** Days and times of day are those of the local clock, as in the category policy. */
function day(text: string): number {
  const moment = new Date(
    instant(/^[\d-]{10}(?!T)/.test(text) ? `${text.slice(0, 10)}T12:00` : text),
  );
  return Date.UTC(moment.getFullYear(), moment.getMonth(), moment.getDate());
}

function timeOfDay(text: string): number {
  const [, hours, minutes, seconds = 0] = /^(\d\d?):(\d\d)(?::(\d\d))?/.exec(text) ?? [];
  if (hours) return Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  const moment = new Date(instant(text));
  return moment.getHours() * 3600 + moment.getMinutes() * 60 + moment.getSeconds();
}
