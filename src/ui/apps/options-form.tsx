/** The form for an app's options. Its words are the app's, and stay text. */
import { useState } from 'preact/hooks';
import { DATATYPES, faultOf, inputsOf } from '../../profile/apps/answers.ts';
import type { Answers, Input } from '../../profile/apps/records.ts';
import type { OptionsReview } from '../../profile/apps/review.ts';
import { saveConfiguration } from '../../store/apps.ts';
import { Button, Checkbox, SelectField, TextField } from '../design/index.ts';
import { useAction } from '../hooks.ts';
import { t } from '../i18n.ts';
import { store } from '../state.ts';

interface InputProps {
  input: Input;
  label: string;
  hideLabel: boolean;
  values: string[];
  error?: string;
  onChange(values: string[]): void;
}

function InputFields({ input, label, hideLabel, values, error, onChange }: InputProps) {
  const { description: hint, type, min, max = Infinity } = input;
  const choices = input.choices ?? (type === 'boolean' ? ['true', 'false'] : undefined);
  const nameOf = (value: string) => (type === 'boolean' ? t(`option_${value}`) : value);
  if (choices && (max === 1 || type === 'boolean')) {
    const options = choices.map((value) => ({ value, label: nameOf(value) }));
    return (
      <SelectField
        {...{ label, hideLabel, hint, error }}
        value={values[0] ?? ''}
        options={[{ value: '', label: t('option_none') }, ...options]}
        onChange={(value) => onChange([value])}
      />
    );
  }
  if (choices) {
    return (
      <fieldset class="stack tight">
        <legend class={hideLabel ? 'visually-hidden' : undefined}>{label}</legend>
        {choices.map((choice) => (
          <Checkbox
            key={choice}
            label={choice}
            checked={values.includes(choice)}
            onChange={(on) =>
              onChange(choices.filter((each) => (each === choice ? on : values.includes(each))))
            }
          />
        ))}
        {(error ?? hint) && (
          <p class={error ? 'small field-error' : 'small muted'} role={error ? 'alert' : undefined}>
            {error ?? hint}
          </p>
        )}
      </fieldset>
    );
  }
  // One more field appears whenever the last is filled in.
  const length = Math.max(values.length, Math.min(max, values.findLastIndex(Boolean) + 2), min);
  const shown = Array.from({ length }, (_, position) => values[position] ?? '');
  return (
    <div class="stack tight">
      {shown.map((value, position) => (
        <TextField
          key={position}
          label={position === 0 ? label : `${label} ${position + 1}`}
          hideLabel={hideLabel || position > 0}
          type={DATATYPES[type]?.kind === 'date' ? 'date' : 'text'}
          {...(position === length - 1 && { hint, error })}
          value={value}
          onChange={(typed) => onChange(shown.with(position, typed))}
        />
      ))}
    </div>
  );
}

interface Props extends OptionsReview {
  origin: string;
  onDone(): unknown;
}

export function OptionsForm({ origin, form, answers: kept, onDone }: Props) {
  const offered = ({ id, choices }: Input) =>
    (kept[id] ?? []).filter((value) => choices?.includes(value) ?? true);
  const each = (valuesOf: (input: Input) => string[]): Answers =>
    Object.fromEntries(inputsOf(form).map((input) => [input.id, valuesOf(input)]));
  const [typed, setTyped] = useState(() => each(offered));
  const [showsFaults, setShowsFaults] = useState(false);
  const answers = each(({ id, choices }) =>
    typed[id]!.map((value) => (choices ? value : value.trim())).filter(Boolean),
  );

  const save = useAction(async (event: Event) => {
    event.preventDefault();
    if (inputsOf(form).some((input) => faultOf(input, answers[input.id]))) {
      return setShowsFaults(true);
    }
    await saveConfiguration(store, origin, { form, answers, at: Date.now() });
    await onDone();
  });

  return (
    <form class="stack apps-value" onSubmit={save.run} data-testid="options-form">
      {form.description && <p>{form.description}</p>}
      {form.items.map(({ id, name, description, inputs }) => (
        <div key={id} role="group" aria-label={name} class="stack tight" data-testid={id}>
          <strong>{name}</strong>
          {description && <p class="small muted">{description}</p>}
          {inputs.map((input, position) => {
            const fault = showsFaults ? faultOf(input, answers[input.id]) : undefined;
            return (
              <InputFields
                key={input.id}
                input={input}
                label={input.name ?? (inputs.length > 1 ? `${name} ${position + 1}` : name)}
                hideLabel={!input.name && inputs.length === 1}
                values={typed[input.id]!}
                error={fault && t(fault.code, fault.params)}
                onChange={(values) => setTyped({ ...typed, [input.id]: values })}
              />
            );
          })}
        </div>
      ))}
      <div class="row tight dialog-actions apps-actions">
        <Button onClick={onDone}>{t('ui_cancel')}</Button>
        <Button type="submit" variant="primary" busy={save.busy} data-testid="save-options">
          {t('ui_save')}
        </Button>
      </div>
    </form>
  );
}
