/** What apps have stored about the user, who says how far to trust it, and can erase it. */
import { useState } from 'preact/hooks';
import { valueText } from '../../profile/apps/names.ts';
import type { StoredStatement } from '../../profile/apps/records.ts';
import { eraseStatements, setTrust, withEarlierVersions } from '../../store/apps.ts';
import { Badge, Button, Card, Checkbox, Empty, SelectField, TextField } from '../design/index.ts';
import { useAction, useStored } from '../hooks.ts';
import { formatDateTime, t } from '../i18n.ts';
import { FormDialog } from '../settings/form-dialog.tsx';
import { store } from '../state.ts';
import { propertyLabel } from './labels.ts';
import { StatementFacts } from './statement-facts.tsx';

const PAGE = 50;
const TRUST_LEVELS = [0, 25, 50, 75, 100];

interface RowProps {
  statement: StoredStatement;
  all: StoredStatement[];
  onErase(): void;
}

function stateOf(
  { id, deletedAt, validFrom = 0, validUntil }: StoredStatement,
  all: StoredStatement[],
) {
  if (deletedAt) return all.some(({ replaces }) => replaces === id) ? 'replaced' : 'retracted';
  if (validFrom > Date.now()) return 'early';
  return (validUntil ?? Infinity) <= Date.now() ? 'expired' : undefined;
}

function StoredRow({ statement, all, onErase }: RowProps) {
  const { id, predicate, object, trust, createdAt } = statement;
  const text = valueText(object);
  const state = stateOf(statement, all);
  const replaced = all.find((each) => each.id === statement.replaces);
  const judge = useAction((level: string) =>
    setTrust(store, id, level ? Number(level) : undefined),
  );
  const levels = [...new Set([...TRUST_LEVELS, trust ?? 0])].sort((a, b) => a - b);
  return (
    <li class="row spread" data-testid="stored">
      <div class="stack tight grow apps-value">
        <p class="small muted">
          {propertyLabel(predicate)} · {formatDateTime(createdAt)}
        </p>
        <div class="row tight">
          <strong class="apps-value">
            <bdi>{text}</bdi>
          </strong>
          {state && <Badge icon="clock">{t(`stored_${state}`)}</Badge>}
        </div>
        <StatementFacts statement={statement} />
        {replaced && (
          <p class="small">{t('apps_replaces', { text: valueText(replaced.object) })}</p>
        )}
      </div>
      <div class="row tight">
        <SelectField
          label={t('stored_trust_in', { text })}
          hideLabel
          value={String(trust ?? '')}
          options={[
            { value: '', label: t('stored_no_trust') },
            ...levels.map((level) => ({
              value: String(level),
              label: t('stored_trust', { level }),
            })),
          ]}
          onChange={judge.run}
          data-testid="trust"
        />
        <Button variant="danger" icon="trash" onClick={onErase} data-testid="erase-statement">
          {t('stored_erase')}
          <span class="visually-hidden">: {text}</span>
        </Button>
      </div>
    </li>
  );
}

export function StoredTab() {
  const all = useStored(['statements'], ({ database }) => database.getAll('statements'));
  const [search, setSearch] = useState('');
  const [showsOld, setShowsOld] = useState(false);
  const [shown, setShown] = useState(PAGE);
  const [doomed, setDoomed] = useState<string[]>();
  if (!all) return null;
  if (all.length === 0) {
    return (
      <Empty icon="file" title={t('stored_empty')} data-testid="stored-empty">
        {t('stored_empty_text')}
      </Empty>
    );
  }
  const matches = ({ subject, predicate, object, creator }: StoredStatement) =>
    [subject, predicate, propertyLabel(predicate), valueText(object), creator].some((text) =>
      text.toLowerCase().includes(search.trim().toLowerCase()),
    );
  const old = all.filter(({ deletedAt }) => deletedAt).length;
  const found = all
    .filter((statement) => (showsOld || !statement.deletedAt) && matches(statement))
    .sort((a, b) => b.createdAt - a.createdAt);
  return (
    <Card>
      <TextField type="search" label={t('stored_search')} value={search} onChange={setSearch} />
      <div class="row spread">
        <Checkbox
          label={t('stored_show_old', { count: old })}
          checked={showsOld}
          onChange={setShowsOld}
        />
        {found.length > 1 && (
          <Button small variant="danger" onClick={() => setDoomed(found.map(({ id }) => id))}>
            {t('stored_erase_all', { count: found.length })}
          </Button>
        )}
      </div>
      {found.length === 0 && <p class="muted">{t('stored_none_found')}</p>}
      <ul class="divided">
        {found.slice(0, shown).map((statement) => (
          <StoredRow
            key={statement.id}
            {...{ statement, all }}
            onErase={() => setDoomed([statement.id])}
          />
        ))}
      </ul>
      {found.length > shown && (
        <Button onClick={() => setShown(shown + PAGE)}>{t('stored_more')}</Button>
      )}
      <p class="small muted">{t('stored_trust_note')}</p>
      {doomed && (
        <FormDialog
          danger
          title={t('stored_erase_title', { count: withEarlierVersions(doomed, all).size })}
          confirm={t('stored_erase')}
          onSubmit={() => eraseStatements(store, doomed).then(() => setDoomed(undefined))}
          onClose={() => setDoomed(undefined)}
        >
          <p>{t('stored_erase_text')}</p>
        </FormDialog>
      )}
    </Card>
  );
}
