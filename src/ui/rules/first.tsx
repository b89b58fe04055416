import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { Button } from '../design/index.ts';
import { t } from '../i18n.ts';

/** The first items of a long list, and the button that shows the others or hides them again. */
export function useFirst<Item>(items: Item[], limit: number): [Item[], ComponentChildren] {
  const [showsAll, setShowsAll] = useState(false);
  if (items.length <= limit) return [items, null];
  return [
    showsAll ? items : items.slice(0, limit),
    <Button small variant="quiet" aria-expanded={showsAll} onClick={() => setShowsAll(!showsAll)}>
      {showsAll ? t('rules_show_fewer') : t('rules_show_more', { count: items.length - limit })}
    </Button>,
  ];
}
