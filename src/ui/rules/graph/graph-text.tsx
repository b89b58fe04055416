import { useState } from 'preact/hooks';
import type { Expr } from '../../../policy/index.ts';
import { t } from '../../i18n.ts';
import { isAtom, partsOf, sidesOf, type Side } from '../model/expression-edits.ts';
import type { Outline } from '../model/outline.ts';
import type { ViewProps } from '../row.tsx';
import { atomLabel, statementText } from '../wording/sentence.ts';

function Tree({ expr, side, outline }: { expr: Expr; side: Side; outline: Outline }) {
  if (isAtom(expr)) return <>{atomLabel(expr, side, outline)}</>;
  return (
    <>
      {t(`rules_gate_${expr.kind}`)}
      <ul>
        {partsOf(expr).map((part, index) => (
          <li key={index}>
            <Tree expr={part} side={side} outline={outline} />
          </li>
        ))}
      </ul>
    </>
  );
}

/** All that the picture shows, as nested lists. */
export function GraphText({ compiled: { outline } }: ViewProps) {
  const [isOpen, setOpen] = useState(false);
  return (
    <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)} data-testid="graph-text">
      <summary>{t('rules_graph_as_text')}</summary>
      {isOpen && (
        <ul class="divided rules-graph-text">
          {outline.entries.map(({ line, statement }) => (
            <li key={line}>
              <strong>{statementText(statement, outline)}</strong>
              <ul>
                {sidesOf(statement).map(([side, expr]) => (
                  <li key={side}>
                    {t(`rules_side_${side}`)}: <Tree expr={expr} side={side} outline={outline} />
                  </li>
                ))}
              </ul>
            </li>
          ))}
        </ul>
      )}
    </details>
  );
}
