/** What the pickers offer. */
import { splitRelation } from '../../../policy/facts.ts';
import { normalize, PEOPLE_NAMES, THING_GROUPS } from '../../../policy/index.ts';
import { sites } from '../../../sites/index.ts';
import { t } from '../../i18n.ts';
import { siteName, thingGroupLabel } from '../../labels.ts';
import { connections } from '../../state.ts';
import { connectedSites, knownFacts } from '../audience.ts';
import { distinct, keyOf, type Atom, type Side } from '../model/expression-edits.ts';
import type { Outline } from '../model/outline.ts';
import { atomLabel } from '../wording/sentence.ts';

export interface Section {
  title: string;
  atoms: Atom[];
  /** It narrows things down, so it comes first where the user adds a condition. */
  narrows?: boolean;
}

const COMMON_RELATIONS = ['follower', 'following', 'mutual', 'signed_in', 'blocked'];
const TRUST_LEVELS = [0.25, 0.5, 0.75, 0.9];

const name = (text: string): Atom => ({ kind: 'name', name: text });
const fact = (text: string): Atom => ({ kind: 'fact', fact: text });
const startsWith = (prefix: string) => (atom: Atom) => keyOf(atom).startsWith(prefix);

function thingSections(outline: Outline): Section[] {
  const written = outline.atoms('things').filter((atom) => atom.kind === 'fact');
  const onPosts = connections.value.flatMap(({ state }) =>
    state.items.flatMap(({ facts }) => facts),
  );
  const tags = [...written, ...[...new Set(onPosts)].map(fact)].filter(startsWith('tag:'));
  const aimedAt = ['picture', 'video', ...tags.map(keyOf)].map((each) => fact(`under:${each}`));
  return [
    ...Object.entries(THING_GROUPS).map(([group, names]) => ({
      title: thingGroupLabel(group),
      atoms: names.map(name),
    })),
    {
      title: t('nav_sites'),
      atoms: [...connectedSites.value, ...sites].map(({ id }) => fact(`on:${id}`)),
      narrows: true,
    },
    { title: t('rules_section_tags'), atoms: tags, narrows: true },
    { title: t('rules_section_under'), atoms: aimedAt, narrows: true },
    { title: t('rules_section_other'), atoms: [name('everything'), ...written] },
  ];
}

function peopleSections(outline: Outline): Section[] {
  const offered = connectedSites.value.flatMap(({ id, relations }) =>
    relations.map((relation) => `${id}:${relation.name}`),
  );
  const facts = [...[...offered, ...knownFacts.value].map(fact), ...outline.atoms('people')];
  const bySite = new Map<string, Atom[]>();
  const relations = new Set(COMMON_RELATIONS);
  for (const atom of facts) {
    const tie = splitRelation(keyOf(atom));
    if (!tie) continue;
    if (!bySite.has(tie.site)) bySite.set(tie.site, []);
    bySite.get(tie.site)!.push(atom);
    if (offered.includes(keyOf(atom))) relations.add(tie.relation);
  }
  const onEach = (head: string): Atom[] => [...relations].map((each) => fact(`${head}:${each}`));
  return [
    { title: t('rules_section_basics'), atoms: PEOPLE_NAMES.map(name) },
    {
      title: t('rules_section_groups'),
      atoms: ['group:', 'community:'].flatMap((prefix) => facts.filter(startsWith(prefix))),
    },
    { title: t('rules_section_here'), atoms: onEach('here') },
    ...[...bySite].map(([site, atoms]) => ({ title: siteName(site), atoms })),
    {
      title: t('rules_section_trust'),
      atoms: TRUST_LEVELS.map((atLeast): Atom => ({ kind: 'trust', atLeast })),
    },
    { title: t('rules_section_any'), atoms: onEach('any') },
    { title: t('rules_section_other'), atoms: facts },
  ];
}

/** Each atom once. `within` names the category being edited, which must not contain itself. */
export function sectionsFor(side: Side, outline: Outline, within?: string): Section[] {
  const categories = outline.usable(side, within).map(({ statement }) => name(statement.name));
  const seen = new Set<string>();
  const isFresh = (atom: Atom): boolean => !outline.categoryOf(atom) && !seen.has(keyOf(atom));
  const sections = (side === 'things' ? thingSections : peopleSections)(outline).map((section) => {
    const atoms = distinct(section.atoms).filter(isFresh);
    for (const atom of atoms) seen.add(keyOf(atom));
    return { ...section, atoms };
  });
  const own = { title: t('rules_section_categories'), atoms: categories };
  // A new rule is mostly about one plain thing, and about people whom the user has named.
  return side === 'people' ? [own, ...sections] : [...sections, own];
}

/** What the typed words could mean, where nothing known has that name. */
function typedAtoms(side: Side, typed: string): Atom[] {
  if (side === 'things') {
    const tag = typed.replace(/^#+\s*/, '');
    return tag ? [fact(`tag:${tag}`), fact(`under:tag:${tag}`)] : [];
  }
  const percent = Number(/^(\d{1,3})\s*%?$/.exec(typed)?.[1]);
  const trust: Atom[] = percent <= 100 ? [{ kind: 'trust', atLeast: percent / 100 }] : [];
  const kinds = ['group', 'employer', 'interest', 'location'];
  return [...trust, ...kinds.map((kind) => fact(`${kind}:${typed}`))];
}

/** A long section shows its first entries. The others are found by searching. */
const PER_SECTION = 24;

export function search(
  sections: Section[],
  query: string,
  side: Side,
  outline: Outline,
): Section[] {
  const typed = query.trim();
  const words = normalize(typed).split(/\s+/);
  const found = sections.map((section) => {
    const atoms: Atom[] = [];
    for (const atom of section.atoms) {
      const text = normalize(atomLabel(atom, side, outline));
      if (words.every((word) => text.includes(word))) atoms.push(atom);
      if (atoms.length === PER_SECTION) break;
    }
    return { ...section, atoms };
  });
  const known = new Set(found.flatMap(({ atoms }) => atoms.map(keyOf)));
  const fresh = typed ? typedAtoms(side, typed).filter((atom) => !known.has(keyOf(atom))) : [];
  return [...found, { title: t('rules_section_new'), atoms: fresh }].filter(
    ({ atoms }) => atoms.length > 0,
  );
}
