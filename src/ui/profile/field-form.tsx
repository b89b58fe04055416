import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Entry } from '../../profile/card/card.ts';
import { checkEntry, MAX_PART_LENGTH } from '../../profile/card/check.ts';
import { MAX_ENTRIES } from '../../profile/card/fields.ts';
import type { Field } from '../../profile/card/fields.ts';
import { KINDS } from '../../profile/card/kinds.ts';
import { saveField } from '../../store/profile.ts';
import { Button, IconButton, TextField } from '../design/index.ts';
import { useAction } from '../hooks.ts';
import { t } from '../i18n.ts';
import { store } from '../state.ts';

interface FieldFormProps {
  field: Field;
  entries: Entry[];
  onClose(): void;
}

/** The form of any field, drawn from its entry in the table. */
export function FieldForm({ field, entries, onClose }: FieldFormProps) {
  const [rows, setRows] = useState(entries.length > 0 ? entries : [{}]);
  const [refusals, setRefusals] = useState(0);
  const checked = rows.map((row) => checkEntry(field, row));
  const form = useRef<HTMLFormElement>(null);
  const focus = (selector: string) => form.current?.querySelector<HTMLElement>(selector)?.focus();
  useLayoutEffect(() => focus('.profile-entry:last-of-type input'), [rows.length]);
  useLayoutEffect(() => focus('[aria-invalid="true"]'), [refusals]);

  const save = useAction(async (event: Event) => {
    event.preventDefault();
    // A date that is typed in part has the value of none, and would empty the field.
    const unfinished = [...form.current!.querySelectorAll('input')].find(
      ({ validity }) => validity.badInput,
    );
    if (unfinished) return unfinished.reportValidity();
    if (checked.some(({ faults }) => Object.keys(faults).length > 0)) {
      return setRefusals(refusals + 1);
    }
    const filled = checked.flatMap(({ entry }) =>
      entry ? [[JSON.stringify(entry), entry] as const] : [],
    );
    await saveField(store, field.id, [...new Map(filled).values()]);
    onClose();
  });

  return (
    <form
      ref={form}
      class="stack"
      noValidate
      aria-label={t(`card_field_${field.id}`)}
      onSubmit={save.run}
      onKeyDown={({ key }) => key === 'Escape' && onClose()}
    >
      {rows.map((row, position) => (
        <fieldset key={position} class="profile-entry">
          <div class="profile-parts">
            {field.parts.map(({ id, kind, autocomplete }) => {
              const fault = refusals > 0 && checked[position]!.faults[id];
              return (
                <TextField
                  key={id}
                  type={KINDS[kind].input}
                  autocomplete={autocomplete ?? 'off'}
                  label={t(`card_part_${id}`)}
                  hideLabel={position > 0}
                  error={fault ? t(fault, { limit: MAX_PART_LENGTH }) : undefined}
                  value={row[id] ?? ''}
                  onChange={(text) =>
                    setRows((all) => all.with(position, { ...all[position], [id]: text }))
                  }
                  data-testid={`part-${id}`}
                />
              );
            })}
          </div>
          <IconButton
            icon="trash"
            label={t('profile_remove_entry')}
            onClick={() => setRows(rows.length > 1 ? rows.toSpliced(position, 1) : [{}])}
            data-testid="remove-entry"
          />
        </fieldset>
      ))}
      <div class="row tight">
        <Button small type="submit" variant="primary" busy={save.busy} data-testid="save-field">
          {t('ui_save')}
        </Button>
        <Button small onClick={onClose}>
          {t('ui_cancel')}
        </Button>
        {field.many && rows.length < MAX_ENTRIES && (
          <Button
            small
            variant="quiet"
            icon="plus"
            onClick={() => setRows([...rows, {}])}
            data-testid="add-entry"
          >
            {t('profile_add_another')}
          </Button>
        )}
      </div>
    </form>
  );
}
