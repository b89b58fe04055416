import { readdirSync, readFileSync } from 'node:fs';

export const PAGES = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

const FENCED = /^( *)```(.*)\n([^]*?)^\1```$/gm;

export const textOf = (page) => readFileSync(page, 'utf8');

export const proseOf = (page) => textOf(page).replace(FENCED, '');

/** Every fenced block of a page, less its indent. */
export function examplesIn(page) {
  const text = textOf(page);
  return [...text.matchAll(FENCED)].map(({ 1: indent, 2: language, 3: body, index }) => ({
    page,
    line: text.slice(0, index).split('\n').length,
    language,
    code: body.replace(new RegExp(`^${indent}`, 'gm'), ''),
  }));
}

export const blocks = (page, language) =>
  examplesIn(page)
    .filter((example) => example.language === language)
    .map(({ code }) => code);
