/** Enough of the language to colour and complete a line, also one that does not parse. */
import { KEYWORDS, normalize, type PolicyError } from '../../../policy/index.ts';
import { BARE, QUOTES } from '../../../policy/language/words.ts';
import type { Side } from '../model/expression-edits.ts';
import { joinLines, splitLines } from '../model/text-edits.ts';

export interface Word {
  from: number;
  to: number;
  text: string;
  kind: 'comment' | 'statement' | 'refusal' | 'keyword' | 'fact' | 'value' | 'name' | 'symbol';
}

const QUOTED = `[${QUOTES}](?:\\\\.|[^${QUOTES}])*[${QUOTES}]?`;
const WORD = new RegExp(`#.*|>=|[()=≥]|(?:${BARE}|${QUOTED})+`, 'gu');

function kindOf(text: string, isFirst: boolean): Word['kind'] {
  const key = normalize(text);
  if (text.startsWith('#')) return 'comment';
  if (key === 'deny') return 'refusal';
  if (KEYWORDS.has(key)) return isFirst ? 'statement' : 'keyword';
  if (/^[\d.:+-]+$/.test(text)) return 'value';
  if (/^[()=≥>]/.test(text)) return 'symbol';
  return text.includes(':') ? 'fact' : 'name';
}

export function wordsOf(line: string): Word[] {
  return [...line.matchAll(WORD)].map(({ 0: text, index: from }, count) => ({
    from,
    to: from + text.length,
    text,
    kind: kindOf(text, count === 0),
  }));
}

export interface Expectation {
  /** Where the word under the cursor starts. */
  from: number;
  keywords: string[];
  /** Set where a name or a fact may follow. */
  side?: Side;
}

const STATEMENTS = ['allow', 'preview', 'deny', 'people', 'things', 'default'];
const CLAUSES = ['from', 'until', 'during', 'priority'];
const BEFORE_OPERAND = ['and', 'or', 'not', 'to', '=', '(', 'allow', 'preview', 'deny', 'default'];

/** What may be written at the end of this much of a line. */
export function expectedAfter(start: string): Expectation {
  const words = wordsOf(start);
  const last = words.at(-1);
  if (last?.kind === 'comment') return { from: start.length, keywords: [] };
  const isOpen = last?.to === start.length && last.kind !== 'symbol';
  const from = isOpen ? words.pop()!.from : start.length;
  const keys = words.map(({ text }) => normalize(text));
  const [first, previous = ''] = [keys[0], keys.at(-1)];
  if (first === undefined) return { from, keywords: STATEMENTS };

  const isRule = ['allow', 'preview', 'deny'].includes(first);
  const side = first === 'things' || (isRule && !keys.includes('to')) ? 'things' : 'people';
  if (BEFORE_OPERAND.includes(previous)) {
    return { from, side, keywords: side === 'people' ? ['not', 'trust >='] : ['not'] };
  }
  const awaitsName = ['people', 'things'].includes(first) && !keys.includes('=');
  if (awaitsName || [...CLAUSES, 'trust', '>=', '≥'].includes(previous))
    return { from, keywords: [] };
  const unused = CLAUSES.filter((clause) => !keys.includes(clause));
  if (unused.length < CLAUSES.length) return { from, keywords: unused };
  const ending = side === 'things' ? ['to'] : CLAUSES;
  return { from, keywords: ['and', 'or', ...(isRule ? ending : [])] };
}

/** The categories that a text defines, found without parsing it. */
export function definedNames(text: string, side: Side): string[] {
  return text.split('\n').flatMap((line) => {
    const [keyword, name] = wordsOf(line);
    return name?.kind === 'name' && normalize(keyword!.text) === side ? name.text : [];
  });
}

/** The text with the word that was probably meant, where the error names one. */
export function withSuggestion(text: string, error: PolicyError): string | undefined {
  const lines = splitLines(text);
  const source = lines[error.line - 1] ?? '';
  const word = wordsOf(source).find(({ from }) => from === error.column - 1);
  if (!word || error.suggestion === undefined) return undefined;
  const mended = source.slice(0, word.from) + error.suggestion + source.slice(word.to);
  return joinLines(lines.with(error.line - 1, mended), text);
}
