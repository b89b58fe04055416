/** Rules whose audiences add up. One broad rule overlaps many, and gets one warning for them all. */
import { groupBy } from '../../../people/multimap.ts';
import type { Fix, Rule } from '../../../policy/index.ts';
import { t } from '../../i18n.ts';
import { namesLabel } from '../../labels.ts';
import type { Outline } from '../model/outline.ts';
import type { Reach } from '../model/reach.ts';
import { headingOf } from '../wording/sentence.ts';
import type { Advice, Found } from './types.ts';

interface Overlap {
  /** The rule that shows the warning, and the one that it meets. */
  line: number;
  other: number;
  both?: Fix;
  preferLine?: Fix;
  preferOther?: Fix;
}

export function overlapAdvice(warnings: Found[], outline: Outline, reach: Reach): Advice[] {
  // The engine also warns of things that no site has, such as a tagged phone number.
  const real = warnings.filter(
    ({ lines }) => !reach.isComplete || reach.byLine.get(lines[0]!)?.beside.has(lines.at(-1)!),
  );
  const involving = groupBy(
    real.flatMap(({ lines }) => lines),
    (line) => line,
  );
  const overlaps = real.map(({ lines, fix: both, alternatives = [] }): Overlap => {
    const [first, second] = [lines[0]!, lines.at(-1)!];
    const [preferFirst, preferSecond] = alternatives;
    return involving.get(first)!.length > involving.get(second)!.length
      ? { line: first, other: second, both, preferLine: preferFirst, preferOther: preferSecond }
      : { line: second, other: first, both, preferLine: preferSecond, preferOther: preferFirst };
  });

  return [...groupBy(overlaps, ({ line }) => line)].map(([line, own]) => {
    const names = own.map(({ other }) => {
      const { things } = outline.at(other)!.statement as Rule;
      return t('rules_quoted', { text: headingOf(things, 'things', outline) });
    });
    const remedy = (key: string, fixOf: (overlap: Overlap) => Fix | undefined) => ({
      label: t(key, { count: own.length }),
      edit: { add: own.flatMap((overlap) => fixOf(overlap)?.add ?? []) },
    });
    return {
      line,
      tone: 'warn',
      text: t('rules_warn_overlap', { others: namesLabel(names) }),
      remedies: [
        remedy('policy_fix_both', ({ both }) => both),
        remedy('rules_fix_this_decides', ({ preferLine }) => preferLine),
        remedy('rules_fix_other_decides', ({ preferOther }) => preferOther),
      ],
    };
  });
}
