import { ContactFileError, detailOf } from './error.ts';
import { checkStructure } from './limits.ts';

export function parseJson(text: string, file: string): unknown {
  checkNesting(text, file);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new ContactFileError('file_syntax', { file, syntax: 'JSON', detail: detailOf(error) });
  }
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Exporters write a list of one as the item itself, and an empty list as `null` or `{}`. */
export function asList(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  const empty = isObject(value) ? Object.keys(value).length === 0 : (value ?? '') === '';
  return empty ? [] : [value];
}

function checkNesting(text: string, file: string): void {
  let depth = 0;
  let values = 0;
  let inString = false;
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (character === '"') inString = !inString;
    else if (inString) index += character === '\\' ? 1 : 0;
    else if (character === '[' || character === '{') checkStructure(file, ++depth, values);
    else if (character === ']' || character === '}') depth--;
    else if (character === ',') checkStructure(file, depth, ++values);
  }
}
