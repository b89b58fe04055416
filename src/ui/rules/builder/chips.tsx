import type { Expr } from '../../../policy/index.ts';
import { Icon } from '../../design/index.ts';
import { t } from '../../i18n.ts';
import { isAtom, joinOf, JOINS, partsOf, rejoin } from '../model/expression-edits.ts';
import type { Atom, Join, Path, Side } from '../model/expression-edits.ts';
import type { Outline } from '../model/outline.ts';
import { atomLabel, headingOf } from '../wording/sentence.ts';

interface ChipsProps {
  expr: Expr;
  path: Path;
  side: Side;
  outline: Outline;
  onOpen(atom: Atom, path: Path): void;
  /** Puts another part at the path, or takes the part out. */
  onReplace(path: Path, part: Expr | undefined): void;
}

/** An expression as chips, with a box around each nested part. */
export function Chips(props: ChipsProps) {
  const { expr, path, side, outline, onOpen, onReplace } = props;
  if (isAtom(expr)) {
    const label = atomLabel(expr, side, outline);
    return (
      <span class={`rules-chip rules-${side}`} data-testid="chip">
        <button
          type="button"
          aria-label={t('rules_change_part', { label })}
          onClick={() => onOpen(expr, path)}
        >
          {label}
        </button>
        <button
          type="button"
          aria-label={t('rules_remove_part', { label })}
          onClick={() => onReplace(path, undefined)}
        >
          <Icon name="close" />
        </button>
      </span>
    );
  }
  const box = {
    class: path.length > 0 ? 'rules-chips nested' : 'rules-chips',
    role: 'group' as const,
  };
  if (expr.kind === 'not') {
    return (
      <div {...box}>
        <span class="muted">{t(`rules_all_but_${side}`)}</span>
        <Chips {...props} expr={expr.operand} path={[...path, 0]} />
      </div>
    );
  }
  return (
    <div {...box}>
      {expr.operands.map((operand, index) => {
        const how = joinOf(expr, index);
        const shown = how === 'except' ? partsOf(operand)[0]! : operand;
        const label = isAtom(shown)
          ? atomLabel(shown, side, outline)
          : headingOf(shown, side, outline);
        return (
          <div key={index} class="rules-operand">
            {index > 0 && (
              <select
                class="rules-join"
                aria-label={t('rules_join_label', { label })}
                value={how}
                onChange={({ currentTarget }) =>
                  onReplace(path, rejoin(expr, index, currentTarget.value as Join))
                }
              >
                {JOINS.map((each) => (
                  <option key={each} value={each}>
                    {t(`rules_join_${each}`)}
                  </option>
                ))}
              </select>
            )}
            <Chips
              {...props}
              expr={shown}
              path={how === 'except' ? [...path, index, 0] : [...path, index]}
            />
          </div>
        );
      })}
    </div>
  );
}
