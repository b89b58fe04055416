import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Entry } from '../../profile/card/card.ts';
import type { Field } from '../../profile/card/fields.ts';
import { CardValues } from '../card-values.tsx';
import { Button } from '../design/index.ts';
import { t } from '../i18n.ts';
import { FieldForm } from './field-form.tsx';
import { itemLabel } from './state.ts';
import { Visibility } from './visibility.tsx';

export function FieldRow({ field, entries = [] }: { field: Field; entries?: Entry[] }) {
  const [isEditing, setEditing] = useState<boolean>();
  const value = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (isEditing === false) value.current?.querySelector('button')?.focus();
  }, [isEditing]);
  const isFilled = entries.length > 0;
  const verb = t(isFilled ? 'profile_edit' : 'profile_add');
  return (
    <li class="profile-row" data-testid={`field-${field.id}`}>
      <h3>{itemLabel(field)}</h3>
      {isEditing ? (
        <FieldForm field={field} entries={entries} onClose={() => setEditing(false)} />
      ) : (
        <div ref={value} class="profile-value" data-testid="value">
          {isFilled && <CardValues field={field} entries={entries} />}
          <Button
            small
            variant="quiet"
            icon={isFilled ? 'edit' : 'plus'}
            aria-label={`${verb}: ${itemLabel(field)}`}
            onClick={() => setEditing(true)}
            data-testid="edit-field"
          >
            {verb}
          </Button>
        </div>
      )}
      <Visibility item={field} />
    </li>
  );
}
