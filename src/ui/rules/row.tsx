import type { ComponentChildren } from 'preact';
import { IconButton } from '../design/index.ts';
import { t } from '../i18n.ts';
import type { Advice } from './advice/types.ts';
import { AdviceList } from './advice/advice-list.tsx';
import type { Compiled, Draft } from './draft.ts';
import type { Reach } from './model/reach.ts';
import type { Entry } from './model/outline.ts';
import type { Statement } from '../../policy/index.ts';
import { statementText } from './wording/sentence.ts';

/** What every visual view works with. */
export interface ViewProps {
  draft: Draft;
  compiled: Compiled;
  reach: Reach;
  advice: Advice[];
  /** Opens the editor on a statement, or for a new one of that kind. */
  onEdit(kind: Statement['kind'], entry?: Entry): void;
}

interface RowProps extends ViewProps {
  entry: Entry;
  mark: ComponentChildren;
  onRemove(): void;
  children: ComponentChildren;
}

/** One statement in a list, with its buttons and its warnings. */
export function Row({ entry, mark, onRemove, children, ...view }: RowProps) {
  const { statement, line, comment } = entry;
  const what = statementText(statement, view.compiled.outline);
  return (
    <li class="rules-row" data-line={line} data-testid={'name' in statement ? 'category' : 'rule'}>
      {mark}
      <div class="stack tight">
        {children}
        {comment && <p class="small muted rules-comment">{comment}</p>}
      </div>
      <div class="rules-row-actions">
        <IconButton
          icon="edit"
          label={t('rules_edit')}
          aria-label={`${t('rules_edit')}: ${what}`}
          onClick={() => view.onEdit(statement.kind, entry)}
          data-testid="edit"
        />
        <IconButton
          icon="trash"
          label={t('rules_remove')}
          aria-label={`${t('rules_remove')}: ${what}`}
          onClick={onRemove}
          data-testid="remove"
        />
      </div>
      <AdviceList advice={view.advice.filter((each) => each.line === line)} draft={view.draft} />
    </li>
  );
}
