/** The text is the draft. The visual editor changes single lines of it and leaves the rest be. */
import { normalize, parse, printStatement } from '../../../policy/index.ts';
import type { Fix, Line, Statement } from '../../../policy/index.ts';
import { LINE_BREAK } from '../../../policy/language/decode.ts';
import { parseWithPositions } from '../../../policy/language/parse.ts';
import { Tokens } from '../../../policy/language/tokens.ts';

/** Line numbers are those before the edit. */
export type Edit = Partial<Omit<Fix, 'label'>>;

export function splitLines(text: string): string[] {
  const lines = text.replace(/^\uFEFF/, '').split(LINE_BREAK);
  return lines.at(-1) === '' ? lines.slice(0, -1) : lines;
}

export function joinLines(lines: string[], like: string): string {
  const lineBreak = like.includes('\r\n') ? '\r\n' : '\n';
  return lines.map((line) => line + lineBreak).join('');
}

/** A removed line takes the comment at its end along. All other comments stay. */
export function applyEdit(text: string, { add = [], replace = [], remove = [] }: Edit): string {
  const lines = parse(text);
  const rows = splitLines(text).map((source) => [source]);
  for (const { line, statement } of replace) {
    rows[line - 1] = [rewrite(rows[line - 1]![0]!, lines[line - 1]!.statement!, statement)];
  }
  for (const line of remove) rows[line - 1] = [];
  const end: string[] = [];
  for (const statement of add) {
    const last = lines.findLast((line) => isSameFamily(line, statement));
    (last ? rows[last.number - 1]! : end).push(printStatement(statement));
  }
  return joinLines([...rows.flat(), ...end], text);
}

/** Puts a statement on its line, or adds it after the others of its kind. */
export function withStatement(text: string, statement: Statement, line?: number): string {
  return applyEdit(text, line ? { replace: [{ line, statement }] } : { add: [statement] });
}

function isSameFamily({ statement }: Line, other: Statement): boolean {
  if (!statement) return false;
  return statement.kind === other.kind || ('things' in statement && 'things' in other);
}

/** A statement's line, cut at its `=` or `to`. The pieces add up to the line. */
function cut(source: string) {
  const tokens = new Tokens(source, 1);
  const start = tokens.next.column - 1;
  let pivot: number | undefined;
  while (!tokens.atEnd) {
    const { key, column } = tokens.take();
    if (key === '=' || key === 'to') pivot ??= column - 1;
  }
  const end = source.slice(0, tokens.next.column - 1).trimEnd().length;
  return {
    indent: source.slice(0, start),
    head: source.slice(start, pivot ?? start),
    tail: source.slice(pivot ?? start, end),
    comment: source.slice(end),
  };
}

/** Keeps the indent, the comment, a lined-up `=` or `to`, and the half that did not change. */
function rewrite(source: string, before: Statement, after: Statement): string {
  const written = cut(source);
  const [old, fresh] = [cut(printStatement(before)), cut(printStatement(after))];
  const isLinedUp = fresh.head !== '' && written.head.endsWith('  ');
  const newHead = isLinedUp ? fresh.head.padEnd(written.head.length) : fresh.head;
  const head = old.head === fresh.head ? written.head : newHead;
  const tail = old.tail === fresh.tail ? written.tail : fresh.tail;
  // As written, `to` may touch a bracket. It must not touch a word.
  const gap = head === '' || /\s$/.test(head) || head + tail === written.head + written.tail;
  return `${written.indent}${head}${gap ? '' : ' '}${tail}${written.comment}`;
}

/** Renames a category where it is defined and wherever it is used. Facts and comments stay. */
export function renameCategory(text: string, from: string, to: string): string {
  const lines = splitLines(text);
  const places = [...parseWithPositions(text).positions].flatMap(([part, position]) =>
    'name' in part && normalize(part.name) === normalize(from)
      ? { ...position, length: part.name.length }
      : [],
  );
  // From the right, so that the columns still to come stay true.
  for (const { line, column, length } of places.sort((a, b) => b.column - a.column)) {
    const source = lines[line - 1]!;
    lines[line - 1] = source.slice(0, column - 1) + to + source.slice(column - 1 + length);
  }
  return joinLines(lines, text);
}
