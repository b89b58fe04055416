/** What, who and until when: the terms on which the user answers. */
import type { Action, App, Grant } from '../../profile/apps/records.ts';
import { Notice, SelectField, TextField } from '../design/index.ts';
import { t } from '../i18n.ts';
import { appName } from './labels.ts';

const DAY = 86_400_000;
const PERIODS = ['once', 'day', 'month', 'date', 'always'] as const;

export interface Terms {
  what: 'shown' | 'later';
  /** `app`, `new`, or `=` and the name of a category. */
  who: string;
  newCategory: string;
  period: (typeof PERIODS)[number];
  date: string;
}

/** A day counts to its end, as in the policy. */
function endOf(date: string): number {
  return new Date(`${date}T00:00`).setHours(24);
}

export function faultsIn({ who, newCategory, period, date }: Terms) {
  return {
    category: period !== 'once' && who === 'new' && !newCategory.trim(),
    date: period === 'date' && !(endOf(date) > Date.now()),
  };
}

export function settle(terms: Terms, origin: string): Pick<Grant, 'who' | 'until'> {
  const { who, period } = terms;
  const ends = { day: Date.now() + DAY, month: Date.now() + 30 * DAY, date: endOf(terms.date) };
  const category = who === 'new' ? terms.newCategory.trim() : who.slice(1);
  return {
    who: who === 'app' || period === 'once' ? { app: origin } : { category },
    until: period === 'once' || period === 'always' ? undefined : ends[period],
  };
}

interface Props {
  app: App;
  action: Action;
  categories: string[];
  /** There is a request, which can be answered this once. */
  isAsked: boolean;
  showsFaults: boolean;
  terms: Terms;
  onChange(terms: Terms): void;
}

export function TermsFields({ app, action, categories, terms, onChange, ...props }: Props) {
  const faults = props.showsFaults ? faultsIn(terms) : undefined;
  const bound = <Name extends keyof Terms>(name: Name) => ({
    label: t(`apps_terms_${name.toLowerCase()}`),
    value: terms[name],
    onChange: (value: Terms[Name]) => onChange({ ...terms, [name]: value }),
    'data-testid': `terms-${name}`,
  });
  const isKept = terms.period !== 'once';
  const { who } = settle(terms, app.origin);
  const joins = 'category' in who && who.category && !app.categories.includes(who.category);
  return (
    <>
      <div class="apps-terms">
        <SelectField
          {...bound('period')}
          options={PERIODS.slice(props.isAsked ? 0 : 1).map((value) => ({
            value,
            label: t(`apps_period_${value}`),
          }))}
        />
        {terms.period === 'date' && (
          <TextField
            {...bound('date')}
            type="date"
            error={faults?.date ? t('apps_date_fault') : undefined}
          />
        )}
        {isKept && action === 'read' && (
          <SelectField
            {...bound('what')}
            options={(['shown', 'later'] as const).map((value) => ({
              value,
              label: t(`apps_what_${value}`),
            }))}
          />
        )}
        {isKept && (
          <SelectField
            {...bound('who')}
            options={[
              { value: 'app', label: t('apps_who_app', { app: appName(app.origin) }) },
              ...categories.map((name) => ({
                value: `=${name}`,
                label: t('apps_who_category', { name }),
              })),
              { value: 'new', label: t('apps_who_new') },
            ]}
          />
        )}
        {isKept && terms.who === 'new' && (
          <TextField
            {...bound('newCategory')}
            error={faults?.category ? t('apps_category_fault') : undefined}
          />
        )}
      </div>
      {isKept && (action === 'store' || terms.what === 'later') && (
        <Notice tone="warn">{t(`apps_later_${action}`)}</Notice>
      )}
      {joins && (
        <Notice>{t('apps_joins', { app: appName(app.origin), name: who.category })}</Notice>
      )}
    </>
  );
}
