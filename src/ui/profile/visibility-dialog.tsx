import { useId, useMemo, useState } from 'preact/hooks';
import { PolicyError } from '../../policy/index.ts';
import { isFile } from '../../profile/card/things.ts';
import type { Item } from '../../profile/card/things.ts';
import { Button, Dialog, Notice, SelectField } from '../design/index.ts';
import { useAction } from '../hooks.ts';
import { t } from '../i18n.ts';
import { errorText } from '../labels.ts';
import { check } from '../rules/draft.ts';
import { draft, policy, policyText } from '../state.ts';
import { choicesFor, grantsFor, HIDDEN, LEVELS } from './choice.ts';
import type { Choice, Choices, Level } from './choice.ts';
import { withGrants } from './own-rules.ts';
import { reachOf } from './reach.ts';
import { Outcome } from './readers.tsx';
import { changeRules, everybody, itemLabel } from './state.ts';
import { Whom } from './whom.tsx';

function PreviewChoice(props: {
  choice: Choice;
  isMissed: boolean;
  onChange(choice: Choice): void;
}) {
  return (
    <>
      <SelectField
        label={t('profile_preview_label')}
        hint={t('profile_preview_hint')}
        value={props.choice.level}
        options={LEVELS.toReversed().map((value) => ({
          value,
          label: t(value === 'hidden' ? 'profile_nobody_else' : `profile_level_${value}`),
        }))}
        onChange={(level) => props.onChange({ level })}
        data-testid="preview-level"
      />
      <Whom {...props} />
    </>
  );
}

export function VisibilityDialog({ item, onClose }: { item: Item; onClose(): void }) {
  const name = useId();
  const [chosen, setChosen] = useState(() => choicesFor(item, policy.value));
  const [isMissed, setMissed] = useState(false);
  const choices = typeof chosen === 'string' ? undefined : chosen;
  const grants = chosen === 'rules' ? [] : choices && grantsFor(choices);
  const result = useMemo(() => {
    if (chosen === 'mixed') return check(policyText.value);
    return grants && check(withGrants(policyText.value, item, grants));
  }, [chosen, policyText.value]);

  const save = useAction(async (event: Event) => {
    event.preventDefault();
    if (!grants && chosen !== 'mixed') return setMissed(true);
    if (grants) await changeRules((text) => withGrants(text, item, grants));
    onClose();
  });
  const change = (part: Partial<Choices>): void =>
    setChosen({ full: HIDDEN, preview: HIDDEN, ...choices, ...part });
  const pick = (level: Level | 'rules'): void => {
    if (level === 'rules') setChosen(level);
    else change({ full: { level }, ...(level === 'hidden' && { preview: HIDDEN }) });
  };

  const title = t('profile_who_sees', { what: itemLabel(item) });
  return (
    <Dialog wide title={title} onClose={onClose} data-testid="visibility-dialog">
      <form class="stack rules-form" onSubmit={save.run}>
        {chosen === 'mixed' && <Notice>{t('profile_mixed')}</Notice>}
        <fieldset class="profile-levels" aria-label={title}>
          {([...LEVELS, 'rules'] as const).map((level) => (
            <div key={level} class="choice">
              <input
                id={`${name}-${level}`}
                type="radio"
                name={name}
                checked={level === (choices?.full.level ?? chosen)}
                aria-describedby={`${name}-${level}-hint`}
                onChange={() => pick(level)}
                data-testid={`level-${level}`}
              />
              <label for={`${name}-${level}`}>{t(`profile_level_${level}`)}</label>
              <p id={`${name}-${level}-hint`} class="small muted">
                {t(`profile_level_${level}_hint`)}
              </p>
            </div>
          ))}
        </fieldset>
        {choices && (
          <Whom choice={choices.full} isMissed={isMissed} onChange={(full) => change({ full })} />
        )}
        {choices && isFile(item) && choices.full.level !== 'public' && (
          <PreviewChoice
            choice={choices.preview}
            isMissed={isMissed}
            onChange={(preview) => change({ preview })}
          />
        )}
        {result instanceof PolicyError ? (
          <Notice tone="bad">{errorText(result)}</Notice>
        ) : (
          result && (
            <Outcome reach={reachOf(item, result.policy, everybody.value)} compiled={result} />
          )
        )}
        {draft.value !== undefined && check(draft.value) instanceof PolicyError && (
          <Notice tone="warn">{t('profile_broken_draft')}</Notice>
        )}
        <div class="row tight dialog-actions rules-form-actions">
          <Button onClick={onClose}>{t('ui_cancel')}</Button>
          <Button type="submit" variant="primary" busy={save.busy} data-testid="save-visibility">
            {t('ui_save')}
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
