import { toast } from '../design/index.ts';
import { t } from '../i18n.ts';
import type { Draft } from './draft.ts';

/** Takes an edit whose button goes away with it: says what happened, and keeps the focus near. */
export function commit(draft: Draft, text: string, done: string): void {
  document.activeElement?.parentElement?.closest<HTMLElement>('[tabindex="-1"]')?.focus({
    preventScroll: true,
  });
  draft.set(text);
  toast(draft.isChanged.peek() ? `${done} ${t('rules_still_unsaved')}` : done, 'info');
}
