/** Which facts come from a list that was never read, or only in part. */
import { after, normalize, splitRelation } from '../policy/facts.ts';
import type { Coverage, Source, SourcedContact } from './contact.ts';
import { groupBy } from './multimap.ts';

type Lists = Map<string, Coverage[string]>;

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
    if (!coverageOf(lists, fact) && splitRelation(fact)?.relation !== 'mutual')
      lists.set(fact, 'partial');
  }
  return lists;
}

export function unreadTest(
  sources: Source[],
  contacts: SourcedContact[],
): (fact: string) => boolean {
  const bySource = groupBy(contacts, ({ source }) => source);
  const allLists = sources.map((source) => listsOf(source, bySource.get(source.id) ?? []));
  const keys = allLists.flatMap((lists) => [...lists.keys()]);
  const sites = [...new Set(keys.flatMap((key) => splitRelation(key)?.site ?? []))];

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
    const anywhere = after('any:', fact);
    if (anywhere) return sites.some((site) => standing(site, anywhere) === 'partial');
    // No list stands behind the user's own groups, or behind what people declare of themselves.
    const tie = splitRelation(fact);
    return tie !== undefined && standing(tie.site, tie.relation) !== 'whole';
  };
}
