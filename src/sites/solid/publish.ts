/** Writes one part, in an order by which no version is ever under rules that are not meant for it. */
import { sameValue } from '../../plan/site-state.ts';
import type { Value } from '../../plan/site-state.ts';
import { isFile } from '../../profile/card/things.ts';
import { SiteError } from '../site-error.ts';
import type { Profile, Write } from '../site.ts';
import { create, required, setRules } from './guarded.ts';
import type { Body } from './guarded.ts';
import { parseTurtle, TURTLE } from './http.ts';
import { placeOf, rawOf, UNPUBLISHED } from './inspect.ts';
import type { Inspected } from './inspect.ts';
import { cardItem, editionOf, moved, NOWHERE, quadsOf, toTurtle } from './parts.ts';
import type { Pod } from './pod.ts';
import { writeRules } from './rules/index.ts';
import { OWNER_ONLY, UNKNOWN } from './rules/language.ts';
import type { Audience } from './rules/language.ts';

const WIDEST_LAST = ['readers', 'any_webid', 'everyone'];

function audienceOf({ option, members }: Value): Audience {
  return { option, members };
}

/** Those who are in both. */
function overlap(a: Audience, b: Audience): Audience {
  const [rankA, rankB] = [WIDEST_LAST.indexOf(a.option), WIDEST_LAST.indexOf(b.option)];
  if (rankA < 0 || rankB < 0) return OWNER_ONLY;
  if (!a.members || !b.members) return rankA < rankB ? a : b;
  const others = new Set(b.members);
  return { option: a.option, members: a.members.filter((member) => others.has(member)) };
}

/** Exactly the version that was approved: from the profile, or for an undo from the journal. */
async function bodyOf(profile: Profile, pod: Pod, url: string, write: Write): Promise<Body> {
  const { target, after } = write;
  const card = await profile.card();
  const item = cardItem(card, target.item!);
  if (target.setting === 'file') {
    const data = item && item.id === after.edition && (await profile.fileContent(item.id));
    if (data && isFile(item)) return { data, type: item.type };
  } else {
    for (const quads of [item && quadsOf(card, item), parseTurtle(rawOf(after).turtle, url)]) {
      if (quads && (await editionOf(quads)) === after.edition) {
        return { data: toTurtle(moved(quads, NOWHERE, placeOf(pod, url))), type: TURTLE };
      }
    }
  }
  throw new SiteError('conflict', 'That version is no longer in the profile');
}

export async function publish(
  profile: Profile,
  pod: Pod,
  seen: Inspected,
  write: Write,
): Promise<void> {
  const { url, answer } = seen;
  const { after } = write;
  // Its rules go with it.
  if (after.option === UNPUBLISHED.option) return seen.exists ? pod.delete(url, seen) : undefined;

  const wanted = audienceOf(after);
  const final = (after.option === UNKNOWN.option && rawOf(after).rules) || wanted;
  if (seen.exists && seen.value.edition === after.edition) {
    return writeRules(pod, required(seen.rules), final);
  }
  const body = await bodyOf(profile, pod, url, write);
  if (!seen.exists) return create(pod, url, answer, final, body);

  // New readers must not get the old version, nor old readers the new one.
  const meanwhile = overlap(audienceOf(seen.value), wanted);
  let rules = required(seen.rules);
  if (!sameValue(meanwhile, audienceOf(seen.value)))
    rules = await setRules(pod, rules, answer, meanwhile);
  await pod.put(url, body.data, body.type, seen);
  if (!sameValue(meanwhile, wanted)) await writeRules(pod, rules, final);
}
