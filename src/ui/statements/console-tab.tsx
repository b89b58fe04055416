/** The user's own SPARQL console, and the check of what they hold. */
import { signal } from '@preact/signals';
import { useState } from 'preact/hooks';
import { EXAMPLES } from '../../profile/apps/examples.ts';
import type { Table } from '../../profile/apps/owner.ts';
import type { Note } from '../../profile/statements/index.ts';
import { perform } from '../apps/use-task.ts';
import { Button, Card, download, Notice } from '../design/index.ts';
import { useAction } from '../hooks.ts';
import { t } from '../i18n.ts';
import { CodeField } from './code-field.tsx';
import { faultText, Notes } from './notes.tsx';
import './statements.css';

/** Outlasts a visit to another tab. */
const sparql = signal(EXAMPLES.profile);

function Results({ table }: { table: Table }) {
  if ('answer' in table) return <strong role="status">{t(`console_${table.answer}`)}</strong>;
  const { columns, rows, total, download: file } = table;
  return (
    <>
      <div class="row spread">
        <p role="status">
          {t('console_rows', { count: total })}{' '}
          {rows.length < total && t('console_cut', { count: rows.length })}
        </p>
        {total > 0 && (
          <Button small icon="download" onClick={() => download(file.name, file.text)}>
            {t('console_download')}
          </Button>
        )}
      </div>
      {total > 0 && (
        <div class="statements-table" role="region" aria-label={t('console_results')} tabIndex={0}>
          <table>
            <thead>
              <tr>
                {columns.map((name) => (
                  <th key={name} scope="col">
                    {name}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {rows.map((row, position) => (
                <tr key={position}>
                  {row.map((cell, column) => (
                    <td key={column}>{cell}</td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
    </>
  );
}

function Console() {
  const [{ table, fault }, setOutcome] = useState<{ table?: Table; fault?: string }>({});
  const query = useAction(async () => {
    setOutcome({});
    await perform('ownerQuery', { sparql: sparql.value }).then(
      (result) => setOutcome({ table: result }),
      (error: unknown) => setOutcome({ fault: faultText(error) }),
    );
  });
  return (
    <Card title={t('console_title')} lead={t('console_lead')}>
      <div class="row tight" role="group" aria-label={t('console_examples')}>
        {Object.entries(EXAMPLES).map(([id, text]) => (
          <Button
            key={id}
            small
            onClick={() => (sparql.value = text)}
            data-testid={`example-${id}`}
          >
            {t(`console_example_${id}`)}
          </Button>
        ))}
      </div>
      <CodeField
        label={t('console_query')}
        hint={t('console_hint')}
        value={sparql.value}
        isInvalid={!!fault}
        onChange={(text) => (sparql.value = text)}
        onSubmit={() => query.busy || query.run()}
        data-testid="sparql"
      />
      <div class="row">
        <Button variant="primary" busy={query.busy} onClick={query.run} data-testid="run-query">
          {t('console_run')}
        </Button>
      </div>
      {(fault || table) && (
        <div class="stack apps-value" data-testid="query-outcome">
          {fault && (
            <Notice tone="bad" role="alert">
              {fault}
            </Notice>
          )}
          {table && <Results table={table} />}
        </div>
      )}
    </Card>
  );
}

function Consistency() {
  const [findings, setFindings] = useState<Note[]>();
  const check = useAction(async () => {
    setFindings(undefined);
    setFindings(await perform('checkConsistency', {}));
  });
  return (
    <Card
      title={t('console_check')}
      lead={t('console_check_lead')}
      actions={
        <Button busy={check.busy} onClick={check.run} data-testid="check-consistency">
          {t('console_check_run')}
        </Button>
      }
    >
      {findings && (
        <Notice
          tone={findings.length > 0 ? 'warn' : 'good'}
          role="status"
          title={t(findings.length > 0 ? 'console_found' : 'console_consistent', {
            count: findings.length,
          })}
          data-testid="findings"
        >
          {findings.length > 0 && <Notes notes={findings} />}
        </Notice>
      )}
    </Card>
  );
}

export function ConsoleTab() {
  return (
    <>
      <Console />
      <Consistency />
    </>
  );
}
