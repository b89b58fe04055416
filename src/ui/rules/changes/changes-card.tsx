import type { RefObject } from 'preact';
import { useEffect, useId, useRef, useState } from 'preact/hooks';
import { PolicyError } from '../../../policy/index.ts';
import { Button, LinkButton, toast } from '../../design/index.ts';
import { useAction } from '../../hooks.ts';
import { t } from '../../i18n.ts';
import { href } from '../../router.ts';
import { connections, policy } from '../../state.ts';
import type { Draft } from '../draft.ts';
import { Effects } from './effects.tsx';
import { SettingChanges } from './setting-changes.tsx';

/** Leads to the card while that is out of sight, as it is below a long list in a narrow window. */
function Reminder({ card }: { card: RefObject<HTMLElement | null> }) {
  const [isInSight, setInSight] = useState(true);
  useEffect(() => {
    const observer = new IntersectionObserver((seen) => setInSight(seen.at(-1)!.isIntersecting));
    observer.observe(card.current!);
    return () => observer.disconnect();
  }, [card]);
  if (isInSight) return null;
  return (
    <div class="rules-reminder row spread">
      <strong>{t('rules_unsaved')}</strong>
      <Button small variant="primary" onClick={() => card.current?.focus()}>
        {t('rules_see_changes')}
      </Button>
    </div>
  );
}

/** What saving would do, above the button that saves. */
export function ChangesCard({ draft, isTextView }: { draft: Draft; isTextView: boolean }) {
  const card = useRef<HTMLElement>(null);
  const titleId = useId();
  const checked = draft.checked.value;
  const isChanged = draft.isChanged.value;
  const canUndo = draft.canUndo.value;
  const [wasSaved, setSaved] = useState(false);
  const save = useAction(async () => {
    try {
      await draft.save();
      setSaved(true);
      toast(t('rules_saved'));
    } catch (error) {
      if (!(error instanceof PolicyError)) throw error;
      toast(t('rules_not_saved', { line: error.line }), 'warn');
    }
  });
  // These two may take their own button away, so the card takes the focus.
  function undo(): void {
    draft.undo();
    if (!draft.canUndo.peek()) card.current?.focus();
  }

  function discard(): void {
    draft.discard();
    card.current?.focus();
  }

  const isBad = checked instanceof PolicyError;
  const offersReview = wasSaved && !isChanged && connections.value.length > 0;
  return (
    <section
      ref={card}
      class="card stack rules-changes"
      tabIndex={-1}
      aria-labelledby={titleId}
      data-testid="changes"
    >
      <div class="stack tight" role="status">
        <h2 id={titleId}>{t(isChanged ? 'rules_unsaved' : 'rules_in_force')}</h2>
        <p class="small muted">
          {t(!isChanged ? 'rules_in_force_lead' : isBad ? 'rules_bad_lead' : 'rules_unsaved_lead')}
        </p>
      </div>
      {isChanged && !isBad && (
        <div
          class="stack loose rules-changes-body"
          role="group"
          aria-label={t('rules_edit_effects')}
          aria-busy={draft.isTyping.value}
          tabIndex={0}
        >
          <div class="stack">
            <h3>{t('rules_effects')}</h3>
            <Effects before={policy.value} after={checked} />
          </div>
          <SettingChanges after={checked.policy} />
        </div>
      )}
      <div class="row tight" hidden={!isTextView && !isChanged && !canUndo && !wasSaved}>
        <Button
          variant={isChanged ? 'primary' : 'secondary'}
          busy={save.busy}
          onClick={save.run}
          data-testid="policy-save"
        >
          {t('ui_save')}
        </Button>
        <Button
          small
          variant="quiet"
          icon="undo"
          disabled={!canUndo}
          onClick={undo}
          data-testid="policy-undo"
        >
          {t('rules_undo')}
        </Button>
        {isChanged && (
          <Button small variant="quiet" onClick={discard} data-testid="policy-discard">
            {t('rules_discard')}
          </Button>
        )}
      </div>
      {offersReview && (
        <LinkButton variant="primary" icon="arrow" href={href('review')} data-testid="to-review">
          {t('rules_to_review')}
        </LinkButton>
      )}
      {isChanged && <Reminder card={card} />}
    </section>
  );
}
