import type { ComponentChildren } from 'preact';
import { useId } from 'preact/hooks';

interface FieldProps<Value> {
  label: string;
  /** Leaves the label to screen readers. */
  hideLabel?: boolean;
  hint?: ComponentChildren;
  error?: string;
  value: Value;
  onChange(value: Value): unknown;
  disabled?: boolean;
  'data-testid'?: string;
}

type FrameProps = Pick<FieldProps<never>, 'label' | 'hideLabel' | 'hint' | 'error'> & {
  control(wiring: {
    id: string;
    class: string;
    'aria-describedby'?: string;
    'aria-invalid': boolean;
  }): ComponentChildren;
};

function Field({ label, hideLabel, hint, error, control }: FrameProps) {
  const id = useId();
  const note = error || hint ? `${id}-note` : undefined;
  return (
    <div class="field">
      <label for={id} class={hideLabel ? 'visually-hidden' : undefined}>
        {label}
      </label>
      {control({ id, class: 'input', 'aria-describedby': note, 'aria-invalid': Boolean(error) })}
      {error && (
        <p id={note} class="small field-error" role="alert">
          {error}
        </p>
      )}
      {!error && hint && (
        <p id={note} class="small muted">
          {hint}
        </p>
      )}
    </div>
  );
}

interface TextFieldProps extends FieldProps<string> {
  type?: 'text' | 'search' | 'password' | 'url' | 'tel' | 'email' | 'number' | 'date' | 'time';
  placeholder?: string;
  autocomplete?: string;
  autofocus?: boolean;
  required?: boolean;
  min?: number | string;
  max?: number | string;
  step?: number;
}

export function TextField({
  label,
  hideLabel,
  hint,
  error,
  onChange,
  type = 'text',
  ...rest
}: TextFieldProps) {
  return (
    <Field
      {...{ label, hideLabel, hint, error }}
      control={(wiring) => (
        // Preact's types pair each input type with its roles, and so take no union of types.
        <input
          type={type as 'text'}
          autocomplete="off"
          spellcheck={false}
          onInput={(event) => onChange(event.currentTarget.value)}
          {...wiring}
          {...rest}
        />
      )}
    />
  );
}

export function SelectField<Value extends string>({
  label,
  hideLabel,
  hint,
  error,
  onChange,
  options,
  ...rest
}: FieldProps<Value> & { options: { value: Value; label: string }[] }) {
  return (
    <Field
      {...{ label, hideLabel, hint, error }}
      control={(wiring) => (
        <select
          onChange={(event) => onChange(event.currentTarget.value as Value)}
          {...wiring}
          {...rest}
        >
          {options.map((option) => (
            <option key={option.value} value={option.value}>
              {option.label}
            </option>
          ))}
        </select>
      )}
    />
  );
}

interface ChoiceProps {
  label: ComponentChildren;
  hint?: ComponentChildren;
  checked: boolean;
  onChange(checked: boolean): unknown;
  disabled?: boolean;
  indeterminate?: boolean;
  'data-testid'?: string;
}

export function Checkbox({ label, hint, onChange, ...rest }: ChoiceProps & { role?: 'switch' }) {
  const id = useId();
  return (
    <div class="choice">
      <input
        id={id}
        type="checkbox"
        aria-describedby={hint ? `${id}-hint` : undefined}
        onChange={(event) => onChange(event.currentTarget.checked)}
        {...rest}
      />
      <label for={id}>{label}</label>
      {hint && (
        <p id={`${id}-hint`} class="small muted">
          {hint}
        </p>
      )}
    </div>
  );
}

/** For a choice that takes effect at once. */
export function Switch(props: ChoiceProps) {
  return <Checkbox role="switch" {...props} />;
}
