import { useId, useState } from 'preact/hooks';
import type { Default, Expr, Rule } from '../../../policy/index.ts';
import { Icon } from '../../design/index.ts';
import { t } from '../../i18n.ts';
import { clausesOf, hoursFault, limitsOf } from '../model/limits.ts';
import type { Entry } from '../model/outline.ts';
import { withStatement } from '../model/text-edits.ts';
import { KIND_LOOKS, Sentence } from '../sentence.tsx';
import { EditDialog, type EditorProps } from './edit-dialog.tsx';
import { ExpressionField } from './expression-field.tsx';
import { LimitsFields } from './limits-fields.tsx';

const KINDS = ['allow', 'preview', 'deny'] as const;

function KindField({ kind, onChange }: { kind: Rule['kind']; onChange(kind: Rule['kind']): void }) {
  const name = useId();
  return (
    <fieldset class="rules-field" aria-describedby={name}>
      <legend class="visually-hidden">{t('rules_kind')}</legend>
      <div class="rules-kinds">
        {KINDS.map((each) => (
          <label key={each} class={`tone-${KIND_LOOKS[each].tone}`} data-testid={`kind-${each}`}>
            <input
              type="radio"
              class="visually-hidden"
              name={name}
              checked={each === kind}
              onChange={() => onChange(each)}
            />
            <Icon name={KIND_LOOKS[each].icon} />
            {t(`rules_kind_${each}`)}
          </label>
        ))}
      </div>
      <p id={name} class="small muted">
        {t(`rules_kind_${kind}_hint`)}
      </p>
    </fieldset>
  );
}

interface RuleDialogProps extends EditorProps {
  kind: (Rule | Default)['kind'];
  /** Absent for a new rule. */
  entry?: Entry<Rule | Default>;
}

export function RuleDialog({ entry, kind: firstKind, ...editor }: RuleDialogProps) {
  const { compiled } = editor;
  const written = entry?.statement.kind === 'default' ? undefined : entry?.statement;
  const [kind, setKind] = useState(firstKind);
  const [people, setPeople] = useState<Expr | undefined>(entry?.statement.people);
  const [things, setThings] = useState<Expr | undefined>(written?.things);
  const [limits, setLimits] = useState(limitsOf(written ?? {}));
  const [showsFaults, setShowsFaults] = useState(false);

  const rule: Rule | Default | undefined =
    kind === 'default'
      ? people && { kind, people }
      : people && things && { kind, things, people, ...clausesOf(limits) };
  const text =
    rule && !hoursFault(limits)
      ? withStatement(String(compiled.policy), rule, entry?.line)
      : undefined;
  const shared = { compiled, isMissed: showsFaults };

  return (
    <EditDialog
      title={t(kind === 'default' ? 'rules_rest' : entry ? 'rules_edit_rule' : 'rules_new_rule')}
      text={text}
      onIncomplete={() => setShowsFaults(true)}
      {...editor}
    >
      <div class="rules-reads" role="status">
        {rule ? (
          <Sentence rule={rule} outline={compiled.outline} />
        ) : (
          <p class="muted">{t('rules_sentence_pending')}</p>
        )}
      </div>
      {kind !== 'default' && <KindField kind={kind} onChange={setKind} />}
      <ExpressionField side="people" expr={people} onChange={setPeople} {...shared} />
      {kind !== 'default' && (
        <>
          <ExpressionField side="things" expr={things} onChange={setThings} {...shared} />
          <LimitsFields limits={limits} showsFaults={showsFaults} onChange={setLimits} />
        </>
      )}
    </EditDialog>
  );
}
