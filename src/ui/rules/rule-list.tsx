import { useMemo } from 'preact/hooks';
import type { Default, Rule } from '../../policy/index.ts';
import { Badge, Button, Card, Empty, Icon } from '../design/index.ts';
import { t } from '../i18n.ts';
import { namesLabel, thingLabel } from '../labels.ts';
import { Notes } from './advice/notes.ts';
import { commit } from './commit.ts';
import { Members } from './faces.tsx';
import { useFirst } from './first.tsx';
import type { Entry } from './model/outline.ts';
import { applyEdit } from './model/text-edits.ts';
import { Row, type ViewProps } from './row.tsx';
import { looksOf, Mark, Sentence } from './sentence.tsx';

function RuleRow({
  entry,
  notes,
  ...view
}: ViewProps & { entry: Entry<Rule | Default>; notes: Notes }) {
  const { draft, compiled } = view;
  const { statement, line } = entry;
  const priority = statement.kind === 'default' ? undefined : statement.priority;
  const own = notes.on(entry);
  const remove = (): void =>
    commit(draft, applyEdit(String(compiled.policy), { remove: [line] }), t('rules_rule_removed'));
  return (
    <Row
      entry={entry}
      mark={<Mark {...looksOf(statement, compiled.outline)} />}
      onRemove={remove}
      {...view}
    >
      <Sentence rule={statement} outline={compiled.outline} />
      <div class="row tight small muted rules-figures">
        <Members expr={statement.people} compiled={compiled} />
        {!!priority && <Badge>{t('rules_priority', { priority })}</Badge>}
        {own.map(
          ({ icon, text }) =>
            !icon && (
              <span key={text} data-testid="note">
                {text}
              </span>
            ),
        )}
      </div>
      {own.map(
        ({ icon, text, isCaution }) =>
          icon && (
            <p
              key={text}
              class={`rules-note small ${isCaution ? 'caution' : 'muted'}`}
              data-testid="note"
            >
              <Icon name={icon} />
              {text}
            </p>
          ),
      )}
    </Row>
  );
}

export function RuleList(view: ViewProps) {
  const { compiled, reach, onEdit } = view;
  const { rules, fallback } = compiled.outline;
  const notes = useMemo(() => new Notes(compiled, reach), [compiled, reach]);
  const uncovered = [...reach.uncovered].map(thingLabel);
  const [shown, more] = useFirst(rules, 100);
  const add = (
    <Button icon="plus" onClick={() => onEdit('allow')} data-testid="add-rule">
      {t('rules_add_rule')}
    </Button>
  );
  return (
    <>
      <Card title={t('rules_your_rules')} lead={t('rules_your_rules_lead')} actions={add}>
        {rules.length === 0 ? (
          <Empty icon="rules" title={t('rules_none')}>
            {t('rules_none_text')}
          </Empty>
        ) : (
          <ul class="divided">
            {shown.map((entry) => (
              <RuleRow key={entry.line} entry={entry} notes={notes} {...view} />
            ))}
          </ul>
        )}
        {more}
      </Card>
      <Card
        title={t('rules_rest')}
        actions={
          !fallback && (
            <Button icon="plus" onClick={() => onEdit('default')} data-testid="add-default">
              {t('rules_add_rest')}
            </Button>
          )
        }
        data-testid="rest"
      >
        {fallback ? (
          <ul class="divided">
            <RuleRow entry={fallback} notes={notes} {...view} />
          </ul>
        ) : (
          <p class="muted">
            {uncovered.length > 0
              ? t('rules_uncovered', { things: namesLabel(uncovered, 5) })
              : t('rules_all_covered')}
          </p>
        )}
      </Card>
    </>
  );
}
