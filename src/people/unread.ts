/** Which facts come from a list that was never read, or only in part. */
import { normalize } from '../policy/facts.ts';
import type { Coverage, Source, SourcedContact } from './contact.ts';
import { groupBy } from './multimap.ts';

/** Facts that no list stands behind: the user's own, and what people declare of themselves. */
const UNLISTED = ['group', 'community', 'employer', 'interest', 'location'];

type Lists = Map<string, Coverage[string]>;

function split(fact: string): [kind: string, rest: string] {
  const colon = fact.indexOf(':');
  return colon < 0 ? [fact, ''] : [fact.slice(0, colon), fact.slice(colon + 1)];
}

/** The list's own entry, or else that of the longest prefix. */
function coverageOf(lists: Lists, fact: string): Coverage[string] | undefined {
  let found = lists.get(fact);
  for (let end = fact.length; !found && end > 0; end--) {
    if (fact[end - 1] === ':') found = lists.get(fact.slice(0, end));
  }
  return found;
}

function listsOf(source: Source, contacts: SourcedContact[]): Lists {
  const lists: Lists = new Map();
  for (const [key, coverage] of Object.entries(source.coverage)) {
    const fact = normalize(key);
    if (lists.get(fact) !== 'partial') lists.set(fact, coverage);
  }
  if (source.kind !== 'site') return lists;
  // A site that shows some members of a list, and says nothing of the rest, holds it in part.
  const given = new Set<string>();
  for (const { facts } of contacts) for (const fact of facts) given.add(fact);
  for (const fact of [...given].map(normalize)) {
    if (!coverageOf(lists, fact) && split(fact)[1] !== 'mutual') lists.set(fact, 'partial');
  }
  return lists;
}

export function unreadTest(
  sources: Source[],
  contacts: SourcedContact[],
): (fact: string) => boolean {
  const bySource = groupBy(contacts, ({ source }) => source);
  const allLists = sources.map((source) => listsOf(source, bySource.get(source.id) ?? []));
  const sites = new Set(allLists.flatMap((lists) => [...lists.keys()].map((key) => split(key)[0])));

  /** Undefined where no source speaks of the list. */
  function standing(site: string, relation: string): Coverage[string] | undefined {
    const found = allLists.map((lists) => coverageOf(lists, `${site}:${relation}`));
    if (found.includes('partial')) return 'partial';
    const own = found.includes('whole') ? 'whole' : undefined;
    if (relation !== 'mutual') return own;
    const halves = [standing(site, 'follower'), standing(site, 'following')];
    if (halves.includes('partial')) return 'partial';
    if (own || halves.every((half) => half === 'whole')) return 'whole';
    return halves.includes('whole') ? 'partial' : undefined;
  }

  return (fact) => {
    const [site, relation] = split(fact);
    if (UNLISTED.includes(site)) return false;
    if (site === 'any') return [...sites].some((one) => standing(one, relation) === 'partial');
    return standing(site, relation) !== 'whole';
  };
}
