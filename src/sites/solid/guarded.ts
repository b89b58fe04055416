/** Rules first and values second, also on a pod that keeps no rules for a missing document. */
import { sameValue } from '../../plan/site-state.ts';
import { SiteError } from '../site-error.ts';
import { versionOf } from './pod.ts';
import type { Pod } from './pod.ts';
import { RuleReader, writeRules } from './rules/index.ts';
import type { Rules } from './rules/index.ts';
import type { Audience } from './rules/language.ts';

export interface Body {
  data: string | Blob;
  type: string;
}

export function required(rules: Rules | undefined): Rules {
  if (!rules) throw new SiteError('refused', 'The pod offers no access rules');
  return rules;
}

/** A value follows only rules that were read back. */
export async function setRules(
  pod: Pod,
  rules: Rules,
  answer: Response,
  wanted: Audience | string,
): Promise<Rules> {
  await writeRules(pod, rules, wanted);
  const saved = required(await new RuleReader(pod).read(rules.resource, answer));
  const isSaved = typeof wanted === 'string' ? !!saved.text : sameValue(saved.audience, wanted);
  if (!isSaved) throw new SiteError('refused', 'The pod did not keep the access rules');
  return saved;
}

/** `answer` is the pod's, saying that the document is not there yet. */
export async function create(
  pod: Pod,
  url: string,
  answer: Response,
  wanted: Audience | string,
  { data, type }: Body,
): Promise<void> {
  const secure = async (known: Response): Promise<Rules> =>
    setRules(pod, required(await new RuleReader(pod).read(url, known)), known, wanted);
  let latest = answer;
  try {
    await secure(latest);
  } catch (error) {
    if (!(error instanceof SiteError) || error.kind !== 'refused') throw error;
    // Some pods keep rules only for a document that exists. It then starts out empty.
    await pod.put(url, '', type, versionOf(latest));
    latest = await pod.look(url, { method: 'HEAD', headers: { accept: type } });
    await secure(latest).catch(async (failure: unknown) => {
      if (latest.ok) await pod.delete(url, versionOf(latest));
      throw failure;
    });
  }
  await pod.put(url, data, type, versionOf(latest));
}
