import { readFileSync } from 'node:fs';
import { compile, PolicyError } from '../../src/policy/index.ts';

export const readRepo = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');

export const person = (facts = [], rest = {}) => ({ id: 'sample', facts, ...rest });

export const accessTo = (text, facts, who, options) =>
  compile(text).decide({ facts }, who, options).access;

export const governingLines = (text, facts) =>
  compile(text)
    .rulesFor({ facts })
    .grants.map(({ line }) => line);

export function errorOf(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof PolicyError) return error;
    throw error;
  }
  throw new Error('Expected a PolicyError.');
}

export const repeat = (count, make, separator = '\n') =>
  Array.from({ length: count }, (_, index) => make(index)).join(separator);
