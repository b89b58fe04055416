import { useState } from 'preact/hooks';
import type { Definition, Expr } from '../../policy/index.ts';
import { Button, Card, Dialog, Icon } from '../design/index.ts';
import { t } from '../i18n.ts';
import { absentees, membersOf } from './audience.ts';
import { commit } from './commit.ts';
import type { Compiled } from './draft.ts';
import { Members } from './faces.tsx';
import { useFirst } from './first.tsx';
import type { Side } from './model/expression-edits.ts';
import type { Entry } from './model/outline.ts';
import { applyEdit } from './model/text-edits.ts';
import { Row, type ViewProps } from './row.tsx';
import { Mark } from './sentence.tsx';
import { categoryLabel } from './wording/names.ts';
import { headingOf, statementText } from './wording/sentence.ts';

/** On a site where Hedgerow knows no account of theirs, a rule cannot single them out. */
function Absentees({ expr, compiled }: { expr: Expr; compiled: Compiled }) {
  const members = membersOf(expr, compiled.policy).sure;
  const gaps = absentees.value.flatMap(({ site, people }) => {
    const count = members.and(people).size;
    return count > 0 ? t('rules_absent', { site, count }) : [];
  });
  if (gaps.length === 0) return null;
  return (
    <p class="rules-note small muted" data-testid="absentees">
      <Icon name="link" />
      {gaps.join(' ')}
    </p>
  );
}

function CategoryRow({ entry, ...view }: ViewProps & { entry: Entry<Definition> }) {
  const { draft, compiled } = view;
  const { policy, outline } = compiled;
  const { kind, name, expr } = entry.statement;
  const [isRefused, setRefused] = useState(false);
  const uses = outline.usesOf(name);
  const label = categoryLabel(name);

  function remove(): void {
    if (uses.length > 0) return setRefused(true);
    commit(draft, applyEdit(String(policy), { remove: [entry.line] }), t('rules_category_removed'));
  }

  const mark = <Mark tone="neutral" icon={kind === 'people' ? 'people' : 'file'} />;
  return (
    <Row entry={entry} mark={mark} onRemove={remove} {...view}>
      <h3>{label}</h3>
      <p>{headingOf(expr, kind, outline)}</p>
      <div class="row rules-figures">
        {kind === 'people' && <Members expr={expr} compiled={compiled} />}
        <span class="small muted">
          {uses.length > 0 ? t('rules_used', { count: uses.length }) : t('rules_unused')}
        </span>
      </div>
      {kind === 'people' && <Absentees expr={expr} compiled={compiled} />}
      {isRefused && (
        <Dialog
          title={t('rules_in_use', { name: label })}
          onClose={() => setRefused(false)}
          actions={<Button onClick={() => setRefused(false)}>{t('ui_close')}</Button>}
          data-testid="in-use"
        >
          <p>{t('rules_in_use_text')}</p>
          <ul>
            {uses.map(({ line, statement }) => (
              <li key={line}>{statementText(statement, outline)}</li>
            ))}
          </ul>
        </Dialog>
      )}
    </Row>
  );
}

function Categories({ side, ...view }: ViewProps & { side: Side }) {
  const entries = view.compiled.outline.usable(side);
  const [shown, more] = useFirst(entries, 100);
  return (
    <Card
      title={t(`rules_categories_${side}`)}
      lead={t(`rules_categories_${side}_lead`)}
      actions={
        <Button icon="plus" onClick={() => view.onEdit(side)} data-testid={`add-${side}`}>
          {t('rules_add_category')}
        </Button>
      }
    >
      {entries.length > 0 && (
        <ul class="divided">
          {shown.map((entry) => (
            <CategoryRow key={entry.line} entry={entry} {...view} />
          ))}
        </ul>
      )}
      {more}
    </Card>
  );
}

export function CategoryList(view: ViewProps) {
  return (
    <>
      <Categories side="people" {...view} />
      <Categories side="things" {...view} />
    </>
  );
}
