import { useMemo } from 'preact/hooks';
import { groupBy } from '../../../people/multimap.ts';
import type { Policy } from '../../../policy/index.ts';
import { sites } from '../../../sites/index.ts';
import { Badge, Notice, type IconName, type Tone } from '../../design/index.ts';
import { capitalize, formatDateTime, formatList, t } from '../../i18n.ts';
import { card } from '../../state.ts';
import { siteName } from '../../labels.ts';
import { connectedSites, peopleIndex } from '../audience.ts';
import type { Compiled } from '../draft.ts';
import { Faces } from '../faces.tsx';
import { useFirst } from '../first.tsx';
import type { Shift } from '../model/comparison.ts';
import { groupOf } from '../model/expression-edits.ts';
import { impactOf, type Effect } from '../model/impact.ts';
import { Outline } from '../model/outline.ts';
import { OTHER_SITE, specimenKey, type Specimen } from '../model/specimens.ts';
import type { Stranger } from '../model/strangers.ts';
import { strangerPhrase } from '../wording/people.ts';
import { thingsHeading } from '../wording/things.ts';

/** Specimens and strangers are made of built-in names, whatever a policy defines. */
const PLAIN = new Outline([]);

const LOOKS: Record<Shift, { tone: Tone; icon: IconName }> = {
  gains: { tone: 'warn', icon: 'plus' },
  gains_preview: { tone: 'warn', icon: 'eye' },
  keeps_preview: { tone: 'info', icon: 'eye' },
  loses: { tone: 'info', icon: 'minus' },
};

/** Things with the same further facts name them once: "(Posts, Videos) tagged #holiday". */
function labelsOf(specimens: Specimen[]): string {
  const factsOf = (specimen: Specimen) => specimen.filter((atom) => atom.kind === 'fact');
  const kindOf = (specimen: Specimen) =>
    groupOf(
      'and',
      specimen.filter((atom) => atom.kind !== 'fact'),
    );
  return [...groupBy(specimens, (specimen) => specimenKey(factsOf(specimen))).values()]
    .map((alike) => {
      // A file of the profile may be of no built-in kind.
      const kinds = alike[0]![0]!.kind === 'fact' ? [] : [groupOf('or', alike.map(kindOf))];
      return groupOf('and', [...kinds, ...factsOf(alike[0]!)]);
    })
    .map((expr) => thingsHeading(expr, PLAIN))
    .join(', ');
}

function strangerLines(strangers: Stranger[]): string[] {
  const words = (kinds: Stranger[]) => kinds.map((kind) => strangerPhrase(kind, PLAIN));
  const outsiders = words(strangers.filter((kind) => typeof kind === 'string'));
  const newcomers = words(strangers.filter((kind) => typeof kind !== 'string'));
  return [
    ...(outsiders.length > 1 ? [t('rules_stranger_all')] : outsiders),
    ...(newcomers.length > 0 ? [t('rules_newcomers', { who: newcomers.join('; ') })] : []),
  ];
}

function scopeLines({ sites: only, firstAt, except }: Effect): string[] {
  const names = only?.map((site) =>
    site === OTHER_SITE ? t('rules_other_sites') : siteName(site),
  );
  return [
    names && t('rules_only_on', { sites: formatList(names) }),
    firstAt &&
      (firstAt > new Date()
        ? t('rules_only_later', { when: formatDateTime(firstAt) })
        : t('rules_only_at_times')),
    except.length > 0 && t('rules_unaffected', { things: labelsOf(except) }),
  ].filter((line) => typeof line === 'string');
}

function EffectItem({ effect }: { effect: Effect }) {
  const { startsCover, endsCover, shifts } = effect;
  return (
    <li class="stack tight" data-testid="effect">
      <strong>{labelsOf(effect.things)}</strong>
      {scopeLines(effect).map((line) => (
        <p key={line} class="small muted">
          {line}
        </p>
      ))}
      {endsCover && <p class="small">{t('rules_cover_ends')}</p>}
      {startsCover && (
        <p class="small">{t(shifts.length > 0 ? 'rules_cover_starts' : 'rules_cover_closed')}</p>
      )}
      {shifts.map(({ shift, people, strangers }) => (
        <div key={shift} class="rules-shift small" data-testid={`shift-${shift}`}>
          <Badge {...LOOKS[shift]}>{t(`rules_shift_${shift}`)}</Badge>
          <div class="stack tight">
            {!people.isEmpty && <Faces people={people} named />}
            {strangerLines(strangers).map((line) => (
              <p key={line}>{capitalize(line)}</p>
            ))}
          </div>
        </div>
      ))}
    </li>
  );
}

/** Who gains and who loses what. */
export function Effects({ before, after }: { before: Policy; after: Compiled }) {
  const [people, connected] = [peopleIndex.value, connectedSites.value];
  const { effects, isComplete } = useMemo(
    () =>
      impactOf(before, after.policy, {
        files: card.value.files,
        people,
        connected: connected.map(({ id }) => id),
        models: sites,
        at: new Date(),
      }),
    [before, after, people, connected],
  );
  const [shown, more] = useFirst(effects, 6);
  return (
    <div class="stack" data-testid="effects">
      {effects.length === 0 && isComplete && <p class="muted">{t('rules_no_effect')}</p>}
      {effects.length > 0 && (
        <ul class="divided">
          {shown.map((effect, index) => (
            <EffectItem key={index} effect={effect} />
          ))}
        </ul>
      )}
      {more}
      {!isComplete && <Notice tone="warn">{t('rules_effects_incomplete')}</Notice>}
    </div>
  );
}
