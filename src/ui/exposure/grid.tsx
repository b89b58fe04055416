import { useMemo, useState } from 'preact/hooks';
import { VERDICTS } from '../../plan/exposure.ts';
import { Card, Icon, VERDICT_LOOKS, VerdictMark } from '../design/index.ts';
import { formatAgo, t } from '../i18n.ts';
import { connectionLabel, isOpenToAll, thingGroupLabel, thingLabel } from '../labels.ts';
import type { Planned } from '../plans.ts';
import { Details } from './details.tsx';
import { gridOf, type Cell } from './findings.ts';
import { audienceText } from './wording.ts';

/** With more accounts than this, a cell has room for its sign only. */
const MOST_WITH_WORDS = 4;

function idOf({ planned, thing }: Cell): string {
  return `${planned.connection.id} ${thing}`;
}

function titleOf({ planned, thing }: Cell): string {
  return t('exposure_on', { what: thingLabel(thing), site: connectionLabel(planned.connection) });
}

/** For a lone account, which leaves room for it. Nothing where the cell's settings disagree. */
function whoGetsIn({ findings }: Cell): string | undefined {
  const crowds = [...new Set(findings.flatMap(({ entries }) => entries.map(({ now }) => now)))];
  const open = crowds.find((crowd) => crowd && isOpenToAll(crowd));
  const texts = new Set(
    (open ? [open] : crowds).map((crowd) => audienceText(crowd, 'ui_value_unknown')),
  );
  return texts.size === 1 ? [...texts][0] : undefined;
}

/** Arrow keys go to the next cell that has a button, so the whole grid is one stop for Tab. */
function moveFocus(event: KeyboardEvent): void {
  const from = (event.target as HTMLElement).closest('td');
  if (!from || !event.key.startsWith('Arrow')) return;
  event.preventDefault();
  const isVertical = event.key === 'ArrowUp' || event.key === 'ArrowDown';
  const line = isVertical
    ? from.closest('table')!.querySelectorAll(`td:nth-child(${from.cellIndex + 1}) button`)
    : from.closest('table')!.querySelectorAll('td button');
  const buttons = [...line] as HTMLElement[];
  const step = event.key === 'ArrowUp' || event.key === 'ArrowLeft' ? -1 : 1;
  buttons[buttons.indexOf(event.target as HTMLElement) + step]?.focus();
}

function Column({ planned: { connection, site }, isTwin }: { planned: Planned; isTwin: boolean }) {
  return (
    <th scope="col">
      <div>
        {site.name}
        {isTwin && (
          <small class="truncate" title={connection.account.handle}>
            {connection.account.handle}
          </small>
        )}
        <small>{connection.readAt ? formatAgo(connection.readAt) : t('exposure_not_read')}</small>
      </div>
    </th>
  );
}

export function Grid({ plans }: { plans: Planned[] }) {
  const groups = useMemo(() => gridOf(plans), [plans]);
  const cells = groups
    .flatMap(({ rows }) => rows.flatMap((row) => row.cells))
    .filter(({ verdict }) => verdict);
  const [currentId, setCurrentId] = useState<string>();
  const [isOpen, setOpen] = useState(false);
  const chosen = cells.find((cell) => idOf(cell) === currentId);

  function cellView(cell: Cell) {
    const { verdict, thing, planned } = cell;
    if (!verdict)
      return (
        <>
          <span class="muted" aria-hidden="true">
            ·
          </span>
          <span class="visually-hidden">{t('exposure_no_setting')}</span>
        </>
      );
    const { tone, icon } = VERDICT_LOOKS[verdict];
    const word = t(`verdict_${verdict}`);
    const who = plans.length === 1 && verdict !== 'unknown' && whoGetsIn(cell);
    return (
      <button
        type="button"
        class={`tone-${tone}`}
        title={word}
        aria-label={`${who ? `${word} ${who}` : word}: ${titleOf(cell)}`}
        tabIndex={cell === (chosen ?? cells[0]) ? 0 : -1}
        onFocus={() => setCurrentId(idOf(cell))}
        onClick={() => {
          setCurrentId(idOf(cell));
          setOpen(true);
        }}
        data-testid={`cell-${planned.site.id}-${thing}`}
        data-verdict={verdict}
      >
        <Icon name={icon} />
        <span>{word}</span> {who && <small class="truncate">{who}</small>}
      </button>
    );
  }

  return (
    <Card title={t('exposure_grid')} lead={t('exposure_grid_lead')}>
      <div class="grid-scroller">
        <table
          class={`grid ${plans.length > MOST_WITH_WORDS ? 'compact' : plans.length === 1 ? 'single' : ''}`}
          style={{ '--columns': plans.length }}
          aria-label={t('exposure_grid')}
          onKeyDown={moveFocus}
          data-testid="grid"
        >
          <thead>
            <tr>
              <th scope="col">
                <span class="visually-hidden">{t('exposure_thing')}</span>
              </th>
              {plans.map((planned) => (
                <Column
                  key={planned.connection.id}
                  planned={planned}
                  isTwin={plans.some((other) => other !== planned && other.site === planned.site)}
                />
              ))}
            </tr>
          </thead>
          {groups.map(({ group, rows }, index) => (
            <tbody key={group}>
              <tr class="grid-group">
                <th scope="rowgroup">{thingGroupLabel(group)}</th>
                {plans.map(({ connection, site }) => (
                  <td key={connection.id}>
                    {index > 0 && plans.length > 1 && <span aria-hidden="true">{site.name}</span>}
                  </td>
                ))}
              </tr>
              {rows.map(({ thing, cells: row }) => (
                <tr key={thing}>
                  <th scope="row">{thingLabel(thing)}</th>
                  {row.map((cell) => (
                    <td key={idOf(cell)}>{cellView(cell)}</td>
                  ))}
                </tr>
              ))}
            </tbody>
          ))}
        </table>
      </div>
      <dl class="legend small">
        {VERDICTS.map((verdict) => (
          <div key={verdict}>
            <dt>
              <VerdictMark verdict={verdict} />
            </dt>
            <dd>{t(`exposure_means_${verdict}`)}</dd>
          </div>
        ))}
        <div>
          <dt>· {t('exposure_no_setting')}</dt>
          <dd>{t('exposure_means_no_setting')}</dd>
        </div>
      </dl>
      {isOpen && chosen && (
        <Details
          title={titleOf(chosen)}
          findings={chosen.findings}
          onClose={() => setOpen(false)}
        />
      )}
    </Card>
  );
}
