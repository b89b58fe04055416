/** Finds out, from the pod alone, who can read a part and which version of it they get. */
import * as v from 'valibot';
import { targetKey } from '../../plan/site-state.ts';
import type { Item, Target, Value } from '../../plan/site-state.ts';
import { factsOf } from '../../profile/card/things.ts';
import { SiteError } from '../site-error.ts';
import type { SiteEnv, Values } from '../site.ts';
import { AS_TURTLE, parseTurtle, textOf } from './http.ts';
import { CONTENT } from './layout.ts';
import { cardItem, digest, editionOf, moved, NOWHERE, toTurtle } from './parts.ts';
import type { Place } from './parts.ts';
import { TRANSFER_TIME, versionOf } from './pod.ts';
import type { Pod, Version } from './pod.ts';
import type { RuleReader, Rules } from './rules/index.ts';
import { PUBLIC, UNKNOWN } from './rules/language.ts';
import { fieldsIn } from './webid-document.ts';

export const UNPUBLISHED: Value = { option: 'unpublished' };

/** What an undo needs: a part's statements, and rules that no option stands for. */
const RAW = v.object({ turtle: v.optional(v.string()), rules: v.optional(v.string()) });

/** By item: the ETag under which a file's content was last compared, and what it proved to be. */
const COMPARED = v.record(v.string(), v.object({ etag: v.string(), edition: v.string() }));

export interface Inspected extends Version {
  url: string;
  value: Value;
  /** Read only for a document that exists. */
  rules?: Rules;
  /** The server's answer, which says where the rules are. */
  answer: Response;
}

export function rawOf({ raw }: Value): v.InferOutput<typeof RAW> {
  return v.is(RAW, raw) ? raw : {};
}

/** A leftover counts for the things that it shows, or they would pass for unpublished. */
export function withLeftoverFacts(item: Item, values: Values): Item {
  if (!item.settings?.includes('leftover')) return item;
  const value = values[targetKey({ setting: 'leftover', item: item.id })];
  const quads = parseTurtle(value && rawOf(value).turtle, NOWHERE.owner) ?? [];
  const facts = fieldsIn(quads, NOWHERE.owner).flatMap(factsOf);
  // What is no field may be a file of either kind.
  return { ...item, facts: facts.length > 0 ? facts : ['picture', 'video'] };
}

export function placeOf({ owner }: Pod, url: string): Place {
  return { owner, content: url + CONTENT };
}

export async function inspect(
  env: SiteEnv,
  pod: Pod,
  reader: RuleReader,
  target: Target,
  url: string,
): Promise<Inspected> {
  const isContent = url.endsWith(CONTENT);
  const answer = await pod.look(url, isContent ? { method: 'HEAD' } : AS_TURTLE);
  const version = versionOf(answer);
  if (!answer.ok) return { ...version, url, answer, value: UNPUBLISHED };

  const quads = isContent ? undefined : parseTurtle(await textOf(answer), url);
  const statements = quads && moved(quads, placeOf(pod, url), NOWHERE);
  const edition = statements
    ? await editionOf(statements)
    : await contentEdition(env, pod, target.item!, url, version.etag);

  const [rules, isPublic] = await Promise.all([reader.read(url, answer), pod.isPublic(url)]);
  const byRules = rules?.audience ?? UNKNOWN;
  // Where the server does otherwise than the rules seem to say, the server is right.
  const audience = isPublic ? PUBLIC : byRules === PUBLIC ? UNKNOWN : byRules;
  const raw = {
    ...(statements && { turtle: toTurtle(statements) }),
    ...(audience === UNKNOWN && rules?.text && { rules: rules.text }),
  };
  return { ...version, url, answer, rules, value: { ...audience, edition, raw } };
}

/** A file is downloaded and compared once for each ETag, and not at every sync. */
async function contentEdition(
  env: SiteEnv,
  pod: Pod,
  item: string,
  url: string,
  etag: string | undefined,
): Promise<string> {
  const recall = async () => v.parse(v.fallback(COMPARED, {}), await env.recall(pod.owner));
  const known = (await recall())[item];
  if (known && known.etag === etag) return known.edition;

  const own = cardItem(await env.profile!.card(), item);
  const content = own && (await env.profile!.fileContent(own.id));
  if (!content) return `unknown ${etag ?? ''}`;
  const response = await pod.look(url, { signal: AbortSignal.timeout(TRANSFER_TIME) });
  const held = await digest(
    await response.arrayBuffer().catch(() => {
      throw new SiteError('unreachable', 'The answer broke off');
    }),
  );
  const edition = held === (await digest(await content.arrayBuffer())) ? own.id : held;
  if (etag) await env.remember(pod.owner, { ...(await recall()), [item]: { etag, edition } });
  return edition;
}
