/** The engine's warnings in the user's words, each with a way out. */
import { distance } from 'fastest-levenshtein';
import { selfDeclaredWarnings } from '../../../people/self-declared.ts';
import { shorten } from '../../../policy/english.ts';
import { siteIn, splitRelation } from '../../../policy/facts.ts';
import { normalize, printExpr } from '../../../policy/index.ts';
import type { Default, Expr, Fix, Rule } from '../../../policy/index.ts';
import { nearest } from '../../../policy/language/nearest.ts';
import { sites } from '../../../sites/index.ts';
import { t } from '../../i18n.ts';
import { href } from '../../router.ts';
import { directory } from '../../state.ts';
import { connectedSites, offersTie, peopleIndex } from '../audience.ts';
import { sectionsFor } from '../builder/choices.ts';
import type { Compiled } from '../draft.ts';
import { atomsOf, keyOf, sidesOf } from '../model/expression-edits.ts';
import { Outline, type Entry } from '../model/outline.ts';
import type { Reach } from '../model/reach.ts';
import { replaceAtom, requireFollowing } from '../model/remedies.ts';
import { atomLabel, statementText } from '../wording/sentence.ts';
import { overlapAdvice } from './overlaps.ts';
import type { Advice, Found, Remedy } from './types.ts';

type Adviser = (found: Found, entry: Entry, outline: Outline) => Omit<Advice, 'line'>;

const warn = (text: string, remedies: Remedy[]) => ({ tone: 'warn' as const, text, remedies });

function fixesOf({ fix, alternatives = [] }: Found): Fix[] {
  return fix ? [fix, ...alternatives] : alternatives;
}

function relabelled(found: Found, key: string): Remedy[] {
  return fixesOf(found).map((edit) => ({ label: t(key), edit }));
}

/** A grant that admits nobody still holds wider rules back, so it is not simply removed. */
function withdrawal({ line, statement }: Entry, outline: Outline): Remedy[] {
  const isUnused = 'name' in statement && outline.usesOf(statement.name).length === 0;
  if (isUnused || statement.kind === 'deny') {
    return [{ label: t('rules_fix_remove'), edit: { remove: [line] } }];
  }
  const nobody: Expr = { kind: 'name', name: 'nobody' };
  if (statement.kind === 'things' || outline.categoryOf(nobody)) return [];
  const emptied =
    'name' in statement ? { ...statement, expr: nobody } : { ...statement, people: nobody };
  return [{ label: t('rules_fix_nobody'), edit: { replace: [{ line, statement: emptied }] } }];
}

const unsupplied: Adviser = ({ params }, { statement }, outline) => {
  const written = normalize(String(params.fact)).replace(/…$/, '');
  const candidates = sidesOf(statement).flatMap(([side, expr]) =>
    atomsOf(expr).flatMap((atom) => (keyOf(atom).startsWith(written) ? { side, atom } : [])),
  );
  const { side, atom } = candidates.find((each) => keyOf(each.atom) === written) ?? candidates[0]!;
  const label = atomLabel(atom, side, outline);
  const site = sites.find(({ id }) => id === (siteIn(written) ?? splitRelation(written)?.site));
  if (site && !connectedSites.value.includes(site)) {
    const remedies = [{ label: t('rules_fix_connect', { site: site.name }), href: href('sites') }];
    return { tone: 'neutral', text: t('rules_warn_site_off', { site: site.name }), remedies };
  }
  // A near miss is a warning: in a deny, a misspelt name opens a door.
  const known = sectionsFor(side, new Outline([]))
    .flatMap(({ atoms }) => atoms)
    .filter((each) => each.kind === 'fact' && keyOf(each) !== written);
  const { word } = nearest(written, known.map(keyOf));
  const lastPart = (fact: string): string => fact.slice(fact.lastIndexOf(':') + 1);
  const isNear =
    distance(written, word) <= 2 && nearest(lastPart(written), [lastPart(word)]).isNear;
  const meant = isNear && known.find((each) => keyOf(each) === word);
  const text = t(`rules_warn_unsupplied_${side}`, { label });
  if (!meant) return { tone: 'neutral', text, remedies: side === 'people' ? [toPeople()] : [] };
  const use = t('rules_fix_spelling', { label: atomLabel(meant, side, outline) });
  return warn(text, [{ label: use, edit: replaceAtom(outline, side, atom, meant) }]);
};

function toPeople(): Remedy {
  return { label: t('rules_fix_people'), href: href('people') };
}

const ADVISERS: Record<string, Adviser> = {
  policy_warn_unsupplied: unsupplied,
  policy_warn_cancelled: (found, entry, outline) => {
    const denies = found.lines.slice(1).map((line) => outline.at(line)!.statement);
    const by = denies.map((deny) => statementText(deny, outline)).join(' ');
    return warn(t('rules_warn_cancelled', { by }), [
      ...withdrawal(entry, outline),
      ...relabelled(found, 'rules_fix_exception'),
    ]);
  },
  policy_warn_never_governs: (found) =>
    warn(t('rules_warn_never_governs'), relabelled(found, 'rules_fix_remove')),
  policy_warn_never_in_time: (found) =>
    warn(t('rules_warn_never_in_time'), relabelled(found, 'policy_fix_swap_days')),
  policy_warn_contradiction: ({ params }, entry, outline) => {
    const { statement, line } = entry;
    const isOfThings =
      'things' in statement && params.category === shorten(printExpr(statement.things));
    // A rule on no thing at all holds nothing back.
    const removal = { label: t('rules_fix_remove'), edit: { remove: [line] } };
    return warn(t('rules_warn_contradiction'), isOfThings ? [removal] : withdrawal(entry, outline));
  },
  policy_warn_empty: () => ({
    tone: 'neutral',
    text: t('rules_warn_empty'),
    remedies: [toPeople()],
  }),
  people_warn_self_declared: (_found, { line, statement }, outline) => {
    const replace = [{ line, statement: requireFollowing(statement as Rule | Default, outline) }];
    return warn(t('rules_warn_self_declared'), [
      { label: t('rules_fix_following'), edit: { replace } },
    ]);
  },
};

function isSupplied(fact: string): boolean {
  const connected = connectedSites.value;
  const site = siteIn(fact);
  if (site) return connected.some(({ id }) => id === site);
  const tie = fact.startsWith('any:')
    ? { site: 'any', relation: fact.slice(4) }
    : splitRelation(fact);
  if (!tie) return false;
  // A tie that a site offers is fine on "each site", also before that site is turned on.
  const givers = tie.site === 'any' ? sites : connected.filter(({ id }) => id === tie.site);
  return givers.some((giver) => offersTie(giver, tie.relation));
}

export function adviceOn({ policy, outline }: Compiled, reach: Reach): Advice[] {
  const hasContacts = directory.value.people.length > 0;
  const people = peopleIndex.value;
  const found: Found[] = [
    ...policy.warnings({ people, isSupplied }),
    ...selfDeclaredWarnings(policy),
  ];
  const lacking = new Set(
    found.flatMap(({ code, lines }) => (code === 'policy_warn_unsupplied' ? lines : [])),
  );
  const isOverlap = ({ code }: Found): boolean => code === 'policy_warn_overlap';
  const advice = found
    .filter((each) => !isOverlap(each))
    .flatMap((each): Advice[] => {
      const entry = outline.at(each.lines[0] ?? 0);
      const adviser = ADVISERS[each.code];
      if (!entry || !adviser)
        return [{ ...warn(t(each.code, each.params), []), line: entry?.line }];
      // That it is empty is no news beside the reason, or before there is any contact.
      if (each.code === 'policy_warn_empty' && (!hasContacts || lacking.has(entry.line))) return [];
      return [{ ...adviser(each, entry, outline), line: entry.line }];
    });
  const distinct = new Map(advice.map((each) => [`${each.line} ${each.text}`, each]));
  return [...overlapAdvice(found.filter(isOverlap), outline, reach), ...distinct.values()].sort(
    (a, b) => Number(b.tone === 'warn') - Number(a.tone === 'warn'),
  );
}
