import { Button, LinkButton, Notice } from '../../design/index.ts';
import { t } from '../../i18n.ts';
import { commit } from '../commit.ts';
import type { Draft } from '../draft.ts';
import { useFirst } from '../first.tsx';
import { applyEdit } from '../model/text-edits.ts';
import type { Advice, Remedy } from './types.ts';

interface AdviceListProps {
  advice: Advice[];
  draft: Draft;
  /** Says which line each is about. */
  withLines?: boolean;
}

function RemedyButton({ remedy, draft }: { remedy: Remedy; draft: Draft }) {
  if ('href' in remedy) {
    return (
      <LinkButton small href={remedy.href}>
        {remedy.label}
      </LinkButton>
    );
  }
  return (
    <Button
      small
      // Until the typed text is checked, the edit's line numbers may be out of date.
      disabled={draft.isTyping.value}
      onClick={() => commit(draft, applyEdit(draft.text.peek(), remedy.edit), t('rules_mended'))}
      data-testid="remedy"
    >
      {remedy.label}
    </Button>
  );
}

export function AdviceList({ advice, draft, withLines }: AdviceListProps) {
  const [shown, more] = useFirst(advice, withLines ? 8 : 3);
  if (advice.length === 0) return null;
  return (
    <div class="stack rules-advice">
      {shown.map(({ line, tone, text, remedies }) => {
        const buttons = remedies.map((remedy) => (
          <RemedyButton key={remedy.label} remedy={remedy} draft={draft} />
        ));
        // A mere hint keeps its button beside it, to take less room than a warning.
        const isHint = tone === 'neutral' && buttons.length > 0;
        return (
          <Notice
            key={`${line} ${text}`}
            tone={tone}
            actions={isHint && buttons}
            data-testid="advice"
          >
            <div class="stack">
              <p>{withLines && line ? t('rules_on_line', { line, message: text }) : text}</p>
              {!isHint && buttons.length > 0 && <div class="row tight">{buttons}</div>}
            </div>
          </Notice>
        );
      })}
      {more}
    </div>
  );
}
