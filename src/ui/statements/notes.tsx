import type { Note } from '../../profile/statements/index.ts';
import { t } from '../i18n.ts';
import { errorText } from '../labels.ts';

/** With its line, where it has one. */
export function faultText(error: unknown): string {
  const { line } = error as { line?: number };
  return line ? t('documents_at_line', { line, fault: errorText(error) }) : errorText(error);
}

export function Notes({ notes }: { notes: Note[] }) {
  return (
    <ul class="statements-notes">
      {notes.map(({ code, params, message }) => (
        <li key={message}>{t(code, params)}</li>
      ))}
    </ul>
  );
}
