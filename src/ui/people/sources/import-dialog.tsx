/** Reads one file, shows what is in it, and stores nothing until the user agrees. */
import { useEffect, useState } from 'preact/hooks';
import type { FileImport, ImportOptions, Progress as Step } from '../../../people/files/index.ts';
import type { Message } from '../../../policy/message.ts';
import { replaceSource } from '../../../store/people.ts';
import {
  Button,
  Checkbox,
  Dialog,
  Notice,
  Progress,
  SelectField,
  toast,
} from '../../design/index.ts';
import { useAction } from '../../hooks.ts';
import { t } from '../../i18n.ts';
import { errorText } from '../../labels.ts';
import { peopleRecords, settled, store } from '../../state.ts';
import { ImportPreview } from './import-preview.tsx';

type Choices = Pick<ImportOptions, 'ownAddressBook' | 'allTime' | 'encoding'>;

interface Reading {
  step?: Step;
  result?: FileImport;
  error?: unknown;
  /** The choices that gave this result or error. */
  choices?: Choices;
}

const ENCODINGS = [
  'windows-1252',
  'windows-1250',
  'windows-1251',
  'windows-1253',
  'windows-1254',
  'shift_jis',
  'gb18030',
  'big5',
  'euc-kr',
];

function useReading(file: File, choices: Choices): Reading {
  const [reading, setReading] = useState<Reading>({});
  useEffect(() => {
    const cancel = new AbortController();
    const { signal } = cancel;
    const show = (next: Reading): void => void (signal.aborted || setReading(next));
    const onProgress = (step: Step): void => setReading((before) => ({ ...before, step }));
    const stored = peopleRecords.peek().contacts;
    import('../../../people/files/index.ts')
      .then(({ readContactFile }) =>
        readContactFile(file, file.name, { ...choices, stored, signal, onProgress }),
      )
      .then(
        (result) => show({ result, choices }),
        (error: unknown) => show({ error, choices }),
      );
    return () => cancel.abort();
  }, [file, choices]);
  return reading;
}

/** Asks only what the reader has said that it had to guess. */
function Questions({
  reading,
  choices,
  onChange,
}: {
  reading: Reading;
  choices: Choices;
  onChange(choices: Choices): void;
}) {
  const { code } = (reading.error ?? {}) as Partial<Message>;
  const codes = [code, ...(reading.result?.notes ?? []).map((note) => note.code)];
  const asks = (choice: keyof Choices, ...causes: string[]): boolean =>
    choice in choices || causes.some((cause) => codes.includes(cause));
  return (
    <>
      {asks('ownAddressBook', 'file_note_foreign_card', 'file_note_own_book') && (
        <Checkbox
          label={t('people_import_own')}
          checked={choices.ownAddressBook ?? codes.includes('file_note_own_book')}
          onChange={(ownAddressBook) => onChange({ ...choices, ownAddressBook })}
          data-testid="own-address-book"
        />
      )}
      {asks('allTime', 'file_note_date_range') && (
        <Checkbox
          label={t('people_import_all_time')}
          checked={choices.allTime ?? false}
          onChange={(allTime) => onChange({ ...choices, allTime })}
        />
      )}
      {asks('encoding', 'file_note_encoding', 'file_encoding_unknown') && (
        <SelectField
          label={t('people_import_encoding')}
          value={choices.encoding ?? ''}
          options={[
            { value: '', label: t('people_encoding_guess') },
            ...ENCODINGS.map((value) => ({
              value,
              label: t(`people_encoding_${value.replace('-', '_')}`),
            })),
          ]}
          onChange={(encoding) => onChange({ ...choices, encoding: encoding || undefined })}
        />
      )}
    </>
  );
}

function Refusal({ error }: { error: unknown }) {
  const { reason } = error as { reason?: Message };
  return (
    <Notice tone="bad" role="alert" title={t('people_import_failed')} data-testid="import-error">
      {errorText(error)} {reason && t(reason.code, reason.params)}
    </Notice>
  );
}

export function ImportDialog({ file, onDone }: { file: File; onDone(): void }) {
  const [choices, setChoices] = useState<Choices>({});
  const reading = useReading(file, choices);
  const { step, result, error } = reading;
  const isReading = reading.choices !== choices;
  const save = useAction(async ({ sourceId, format, coverage, contacts }: FileImport) => {
    const source = { id: sourceId, origin: format, label: file.name, readAt: Date.now(), coverage };
    await replaceSource(store, { ...source, kind: 'file' }, contacts);
    await settled();
    toast(t('people_imported', { count: contacts.length }));
    onDone();
  });
  return (
    <Dialog
      wide
      title={t('people_import_title', { name: file.name })}
      onClose={() => save.busy || onDone()}
      data-testid="import-dialog"
      actions={
        <>
          <Button disabled={save.busy} onClick={onDone}>
            {t(error ? 'ui_close' : 'ui_cancel')}
          </Button>
          {result && (
            <Button
              variant="primary"
              busy={save.busy || isReading}
              onClick={() => save.run(result)}
              data-testid="confirm-import"
            >
              {t('people_import_confirm', { count: result.contacts.length })}
            </Button>
          )}
        </>
      }
    >
      {isReading && (
        <Progress
          label={t(`people_import_${step?.step ?? 'reading'}`)}
          done={step?.done}
          total={step?.total}
        />
      )}
      {error !== undefined && <Refusal error={error} />}
      {result && <ImportPreview result={result} />}
      <Questions reading={reading} choices={choices} onChange={setChoices} />
    </Dialog>
  );
}
