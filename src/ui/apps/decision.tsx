/** The statements with their verdicts, and the user's answer. In the prompt, and on the dashboard. */
import { useState } from 'preact/hooks';
import { groupBy } from '../../people/multimap.ts';
import type { App, Grant } from '../../profile/apps/records.ts';
import { grantsFor, type Review, type Row } from '../../profile/apps/review.ts';
import { addGrants, updateApp } from '../../store/apps.ts';
import { Button, Disclosure, Notice } from '../design/index.ts';
import { useAction, useStored } from '../hooks.ts';
import { t } from '../i18n.ts';
import { store } from '../state.ts';
import { readCategories } from './categories.ts';
import { topicLabel } from './labels.ts';
import { faultsIn, settle, TermsFields, type Terms } from './terms.tsx';
import { ValueRow } from './value-row.tsx';

interface Props {
  app: App;
  review: Review;
  /** Present when the app is waiting. Takes the grants that hold for this request alone. */
  onAnswer?(once: Grant[]): Promise<void>;
  /** Nothing can be allowed just now. */
  isHeld?: boolean;
}

export function Decision({ app, review, onAnswer, isHeld }: Props) {
  const { action, rows, isBroad, sparql } = review;
  const undecided = rows.filter(({ verdict }) => verdict === 'undecided');
  const categories = useStored(['apps', 'grants'], readCategories) ?? [];
  const unopposed = isBroad ? [] : undecided.filter(({ causes }) => causes.length === 0);
  const [ticked, setTicked] = useState(new Set(unopposed.map(({ key }) => key)));
  const [showsFaults, setShowsFaults] = useState(false);
  const [terms, setTerms] = useState<Terms>({
    what: 'shown',
    who: 'app',
    newCategory: '',
    period: onAnswer ? 'once' : 'always',
    date: '',
  });

  const answer = useAction(async (allowed: Set<string>) => {
    if (Object.values(faultsIn(terms)).some(Boolean)) return setShowsFaults(true);
    const left = onAnswer ? undecided.filter(({ key }) => !allowed.has(key)) : [];
    const refused = new Set(left.map(({ key }) => key));
    const isOnce = terms.period === 'once';
    const later = !isOnce && (action === 'store' || terms.what === 'later');
    const { who: chosen, until } = settle(terms, app.origin);
    // To join a category brings its grants, which a refusal must never do.
    const joins = 'category' in chosen && !app.categories.includes(chosen.category);
    const who = joins && allowed.size === 0 ? { app: app.origin } : chosen;
    const grants = grantsFor(review, { allowed, refused, later, who, until }, Date.now());
    // An offered statement has no key that lasts, so what is said of one alone holds only now.
    const lasts = ({ only }: Grant) => !isOnce && (action === 'read' || !only);
    if ('category' in who) {
      await updateApp(store, app.origin, (edited) => {
        edited.categories = [...new Set([...edited.categories, who.category])];
      });
    }
    await addGrants(store, grants.filter(lasts));
    await onAnswer?.(grants.filter((grant) => !lasts(grant)));
    if (!onAnswer) setTicked(new Set());
  });

  const withhold = useAction(({ key }: Row) => {
    const choice = { allowed: new Set<string>(), refused: new Set([key]), later: false };
    return addGrants(store, grantsFor(review, { ...choice, who: { app: app.origin } }, Date.now()));
  });

  function tick(key: string, isTicked: boolean): void {
    setTicked(new Set(isTicked ? [...ticked, key] : [...ticked].filter((each) => each !== key)));
  }

  return (
    <div class="stack" data-testid="decision">
      {onAnswer && isBroad && <Notice tone="warn">{t('apps_broad')}</Notice>}
      {[...groupBy(rows, ({ topic }) => topic)].map(([topic, own]) => (
        <div key={topic} role="group" aria-label={topicLabel(topic)} class="stack tight">
          <strong class="apps-value">{topicLabel(topic)}</strong>
          <ul class="plain-list stack tight" data-testid={topic}>
            {own.map((row) => (
              <ValueRow
                key={row.key}
                row={row}
                isTicked={ticked.has(row.key)}
                onTick={(isTicked) => tick(row.key, isTicked)}
                onRefuse={onAnswer ? undefined : () => withhold.run(row)}
              />
            ))}
          </ul>
        </div>
      ))}
      <Disclosure summary={t('apps_show_rdf')}>
        <pre class="apps-code">
          {[...(sparql ? [sparql, ''] : []), ...rows.flatMap(({ lines }) => lines)].join('\n')}
        </pre>
      </Disclosure>
      {(onAnswer || ticked.size > 0) && (
        <>
          <TermsFields
            {...{ app, action, categories, terms, showsFaults }}
            isAsked={!!onAnswer}
            onChange={setTerms}
          />
          {onAnswer && terms.period !== 'once' && (
            <p class="small muted">{t('apps_rest_refused')}</p>
          )}
          <div class="row tight dialog-actions apps-actions">
            {onAnswer && (
              <Button busy={answer.busy} onClick={() => answer.run(new Set())} data-testid="refuse">
                {t('apps_refuse')}
              </Button>
            )}
            <Button
              variant="primary"
              disabled={ticked.size === 0 || isHeld}
              busy={answer.busy}
              onClick={() => answer.run(ticked)}
              data-testid="allow"
            >
              {t(`apps_allow_${action}`, { count: ticked.size })}
            </Button>
          </div>
        </>
      )}
    </div>
  );
}
