/** Ticking rows of a list. Only rows that are in the list now count as selected. */
import { useMemo, useState } from 'preact/hooks';
import { Checkbox } from '../design/index.ts';
import { t } from '../i18n.ts';

export interface Selection<Item> {
  items: Item[];
  has(item: Item): boolean;
  set(items: Item[], isSelected: boolean): void;
}

export function useSelection<Item extends { id: string }>(shown: Item[]): Selection<Item> {
  const [ids, setIds] = useState<ReadonlySet<string>>(new Set());
  return {
    items: useMemo(() => shown.filter(({ id }) => ids.has(id)), [shown, ids]),
    has: ({ id }) => ids.has(id),
    set: (items, isSelected) =>
      setIds((before) => {
        const next = new Set(before);
        for (const { id } of items) next[isSelected ? 'add' : 'delete'](id);
        return next;
      }),
  };
}

interface SelectAllProps<Item> {
  shown: Item[];
  selection: Selection<Item>;
  /** Shown while nothing is selected. */
  total: string;
}

export function SelectAll<Item>({ shown, selection, total }: SelectAllProps<Item>) {
  const count = selection.items.length;
  return (
    <Checkbox
      label={
        <>
          <span class="visually-hidden">{t('people_select_all')} </span>
          <span aria-live="polite" data-testid="list-count">
            {count > 0 ? t('people_selected', { count }) : total}
          </span>
        </>
      }
      checked={count > 0 && count === shown.length}
      indeterminate={count > 0 && count < shown.length}
      onChange={(checked) => selection.set(shown, checked)}
      data-testid="select-all"
    />
  );
}

export function SelectRow<Item>({
  item,
  name,
  selection,
}: {
  item: Item;
  name: string;
  selection: Selection<Item>;
}) {
  return (
    <label class="people-tick">
      <input
        type="checkbox"
        aria-label={t('people_select', { name })}
        checked={selection.has(item)}
        onChange={(event) => selection.set([item], event.currentTarget.checked)}
      />
    </label>
  );
}
