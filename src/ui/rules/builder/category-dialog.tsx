import { useState } from 'preact/hooks';
import type { Definition, Expr } from '../../../policy/index.ts';
import { TextField } from '../../design/index.ts';
import { t } from '../../i18n.ts';
import type { Side } from '../model/expression-edits.ts';
import { toName, type Entry } from '../model/outline.ts';
import { renameCategory, withStatement } from '../model/text-edits.ts';
import { categoryLabel } from '../wording/names.ts';
import { EditDialog, type EditorProps } from './edit-dialog.tsx';
import { ExpressionField } from './expression-field.tsx';

interface CategoryDialogProps extends EditorProps {
  side: Side;
  /** Absent for a new category. */
  entry?: Entry<Definition>;
}

export function CategoryDialog({ side, entry, ...editor }: CategoryDialogProps) {
  const { policy, outline } = editor.compiled;
  const own = entry?.statement.name;
  const label = own === undefined ? '' : categoryLabel(own);
  const [typed, setTyped] = useState(label);
  const [expr, setExpr] = useState<Expr | undefined>(entry?.statement.expr);
  const [showsFaults, setShowsFaults] = useState(false);

  const name = own !== undefined && typed === label ? own : toName(typed);
  const fault = outline.nameFault(name, own);
  const uses = own === undefined ? 0 : outline.usesOf(own).length;

  function edited(chosen: Expr): string {
    const definition = { kind: side, name: own ?? name, expr: chosen };
    const text = withStatement(String(policy), definition, entry?.line);
    return own === undefined || own === name ? text : renameCategory(text, own, name);
  }

  return (
    <EditDialog
      title={t(entry ? 'rules_edit_category' : `rules_new_${side}`)}
      text={expr && !fault ? edited(expr) : undefined}
      onIncomplete={() => setShowsFaults(true)}
      {...editor}
    >
      <TextField
        label={t('rules_name')}
        value={typed}
        onChange={setTyped}
        autofocus
        hint={uses > 0 ? t('rules_rename_hint', { count: uses }) : t(`rules_name_hint_${side}`)}
        error={fault && (showsFaults || fault !== 'empty') ? t(`rules_name_${fault}`) : undefined}
        data-testid="category-name"
      />
      <ExpressionField
        {...{ side, expr }}
        compiled={editor.compiled}
        within={own}
        isMissed={showsFaults}
        onChange={setExpr}
      />
    </EditDialog>
  );
}
