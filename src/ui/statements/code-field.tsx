import { useId } from 'preact/hooks';

interface Props {
  label: string;
  hint: string;
  value: string;
  isInvalid: boolean;
  onChange(value: string): void;
  /** Control-Enter. */
  onSubmit(): void;
  'data-testid': string;
}

export function CodeField({ label, hint, isInvalid, onChange, onSubmit, ...rest }: Props) {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <textarea
        id={id}
        class="input statements-code"
        rows={9}
        spellcheck={false}
        autocapitalize="off"
        aria-describedby={`${id}-hint`}
        aria-invalid={isInvalid}
        onInput={(event) => onChange(event.currentTarget.value)}
        onKeyDown={({ key, ctrlKey, metaKey }) =>
          key === 'Enter' && (ctrlKey || metaKey) && onSubmit()
        }
        {...rest}
      />
      <p id={`${id}-hint`} class="small muted">
        {hint}
      </p>
    </div>
  );
}
