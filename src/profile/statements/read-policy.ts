import { HR } from '../../policy/rdf/terms.ts';
import { StatementError } from './error.ts';
import type { Notation, StatementPolicy } from './model/rule.ts';
import { compilePpo } from './ppo/compile.ts';
import { readPpo } from './ppo/read.ts';
import { isXml } from './rdf/read.ts';
import { textOf, type Source } from './rdf/text.ts';
import { QUOTED, type ReadOptions } from './rdf/turtle.ts';
import { readImplications } from './rules/implications.ts';
import { readPersonalReader } from './rules/personal-reader.ts';
import { RuleSource } from './rules/source.ts';

/** Tells the notation by the content. What it does not understand refuses the whole policy. */
export async function readPolicy(
  source: Source,
  options: ReadOptions = {},
): Promise<StatementPolicy> {
  const text = textOf(source);
  switch (notationOf(text)) {
    case 'ppo':
      return compilePpo(await readPpo(text, options));
    case 'personal-reader':
      return readPersonalReader(new RuleSource(text, options));
    case 'categories':
      throw new StatementError('statements_is_categories');
    default:
      return readImplications(new RuleSource(text, options));
  }
}

/** Strings, addresses and comments, in which anything may stand. */
const FREE_TEXT = new RegExp(
  String.raw`${QUOTED.source}|://[^\s,()]*|(?<![^\n\r.;,\[ \t])(?:#[ \t#]|//|%).*|(?<![^\n\r])[ \t]*#.*`,
  'g',
);

/** It only picks the reader, which still refuses all that is not its own. PsSF stands for SWRL too. */
export function notationOf(text: string): Notation {
  if (isXml(text)) return 'ppo';
  const bare = text
    .replace(FREE_TEXT, ' ')
    .replace(/^[ \t]*@?(prefix\s+[\w-]*\s*:|base\b)\s*[.;]?/gim, '');
  if (
    /\baccess\s+to\s+triples?\b|\b(allow|deny|disallow)\s*\(\s*(access|(rdf)?triple)\s*\(/i.test(
      bare,
    )
  )
    return 'personal-reader';
  if (/^[^\S\n]*(things|people|allow|preview|deny|default)\s+[^\s:]/im.test(bare))
    return 'categories';
  if (/=>|->|[→⟶⇒⟹⊆≡]|rightarrow/i.test(bare)) return 'pssf';
  const isPpo = /vocab\.deri\.ie|\bppm?o:/.test(text);
  if (text.includes(HR) && !isPpo) return 'categories';
  return isPpo || !/\w\s*\(/.test(bare) ? 'ppo' : 'pssf';
}
