import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Expr } from '../../../policy/index.ts';
import { Button, SelectField } from '../../design/index.ts';
import { t } from '../../i18n.ts';
import type { Compiled } from '../draft.ts';
import { Members } from '../faces.tsx';
import { editAt, extend, join, JOINS } from '../model/expression-edits.ts';
import type { Atom, Join, Path, Side } from '../model/expression-edits.ts';
import { atomLabel } from '../wording/sentence.ts';
import { Chips } from './chips.tsx';
import { Picker } from './picker.tsx';

interface ExpressionFieldProps {
  side: Side;
  expr: Expr | undefined;
  compiled: Compiled;
  /** The category being edited. */
  within?: string;
  /** Says that a choice is missing. */
  isMissed: boolean;
  onChange(expr: Expr | undefined): void;
}

/** What the open picker will do: add to the whole expression, or act on one chip. */
type Picking = { how: Join; chip?: undefined } | { how: Join | 'replace'; chip: Atom; path: Path };

export function ExpressionField(props: ExpressionFieldProps) {
  const { side, expr, compiled, within, onChange } = props;
  const [picking, setPicking] = useState<Picking>();
  const frame = useRef<HTMLFieldSetElement>(null);
  const wasEdited = useRef(false);

  // The control that had the focus is often gone after an edit.
  useLayoutEffect(() => {
    if (wasEdited.current && !frame.current?.contains(document.activeElement)) {
      frame.current?.querySelector<HTMLElement>('.rules-adders button')?.focus();
    }
    wasEdited.current = false;
  });

  function finish(next: Expr | undefined): void {
    wasEdited.current = true;
    setPicking(undefined);
    onChange(next);
  }

  function pick(target: Picking, atom: Atom): Expr | undefined {
    if (!target.chip) return extend(expr, target.how, atom);
    const { how, path } = target;
    return editAt(expr!, path, (part) => (how === 'replace' ? atom : join(part, how, atom)));
  }

  return (
    <fieldset ref={frame} class="rules-field" data-testid={`field-${side}`}>
      <legend>{t(`rules_side_${side}`)}</legend>
      <div class="stack">
        {expr && (
          <div class="rules-expression">
            <Chips
              {...{ expr, side }}
              path={[]}
              outline={compiled.outline}
              onOpen={(chip, path) => setPicking({ how: 'replace', chip, path })}
              onReplace={(path, part) => finish(editAt(expr, path, () => part))}
            />
          </div>
        )}
        <div class="row tight spread">
          <div class="row tight rules-adders">
            {(expr ? JOINS : (['or'] as const)).map((how) => (
              <Button
                key={how}
                small
                icon={how === 'except' ? 'minus' : 'plus'}
                aria-expanded={picking?.how === how && !picking.chip}
                onClick={() => setPicking({ how })}
                data-testid={`add-${how}`}
              >
                {t(expr ? `rules_add_${how}` : `rules_choose_${side}`)}
              </Button>
            ))}
          </div>
          {expr && side === 'people' && <Members expr={expr} compiled={compiled} />}
        </div>
        {props.isMissed && !expr && (
          <p class="small field-error" role="alert">
            {t(`rules_missing_${side}`)}
          </p>
        )}
        {picking && (
          <Picker
            key={picking.chip ? picking.path.join() : picking.how}
            {...{ side, compiled, within }}
            narrowing={picking.how === 'and'}
            onPick={(atom) => finish(pick(picking, atom))}
            onClose={() => finish(expr)}
          >
            {picking.chip && (
              <SelectField
                label={t('rules_chip_action')}
                value={picking.how}
                options={(['replace', ...JOINS] as const).map((value) => ({
                  value,
                  label: t(`rules_chip_${value}`, {
                    label: atomLabel(picking.chip, side, compiled.outline),
                  }),
                }))}
                onChange={(how) => setPicking({ ...picking, how })}
                data-testid="chip-action"
              />
            )}
          </Picker>
        )}
      </div>
    </fieldset>
  );
}
