import { useEffect, useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { PolicyError, printExpr } from '../../../policy/index.ts';
import { Button, Card, Loading, Notice } from '../../design/index.ts';
import { t } from '../../i18n.ts';
import { errorText } from '../../labels.ts';
import type { Advice } from '../advice/types.ts';
import { AdviceList } from '../advice/advice-list.tsx';
import { sectionsFor } from '../builder/choices.ts';
import type { Draft } from '../draft.ts';
import type { Side } from '../model/expression-edits.ts';
import { Outline } from '../model/outline.ts';
import { atomLabel } from '../wording/sentence.ts';
import type { Editor, Marker } from './editor.ts';
import { withSuggestion } from './syntax.ts';

/** All that the pickers offer, with its plain label beside it. */
function wordsFor(side: Side): { label: string; detail: string }[] {
  const plain = new Outline([]);
  return sectionsFor(side, plain)
    .flatMap(({ atoms }) => atoms)
    .map((atom) => ({ label: printExpr(atom), detail: atomLabel(atom, side, plain) }));
}

export function faultText(error: PolicyError): string {
  const { line, column } = error;
  return t('rules_fault', { line, column, message: errorText(error) });
}

function markersOf(error: PolicyError | undefined, advice: Advice[]): Marker[] {
  if (error) {
    const { line, column } = error;
    return [{ line, column, severity: 'error', message: errorText(error) }];
  }
  return advice.flatMap(({ line, text, tone }): Marker[] =>
    line && tone === 'warn' ? [{ line, severity: 'warning', message: text }] : [],
  );
}

export function TextView({ draft, advice }: { draft: Draft; advice: Advice[] }) {
  const host = useRef<HTMLDivElement>(null);
  const helpId = useId();
  const [editor, setEditor] = useState<Editor>();
  const [failure, setFailure] = useState<unknown>();
  const [text, checked, isTyping] = [draft.text.value, draft.checked.value, draft.isTyping.value];
  const error = checked instanceof PolicyError ? checked : undefined;

  useEffect(() => {
    const created = import('./editor.ts').then(({ createEditor }) => {
      if (!host.current) return undefined;
      const onChange = (typed: string): void => draft.type(typed);
      const options = { text: draft.text.peek(), describedBy: helpId, onChange, wordsFor };
      return createEditor(host.current, options);
    });
    created.then(setEditor, setFailure);
    return () => {
      draft.endTyping();
      void created.then((made) => made?.destroy());
    };
  }, [draft]);
  useLayoutEffect(() => editor?.setText(draft.text.peek()), [editor, text]);
  useLayoutEffect(() => {
    if (!isTyping) editor?.mark(markersOf(error, advice));
  }, [editor, error, advice, isTyping]);
  if (failure) throw failure;

  const mended = error && !isTyping ? withSuggestion(text, error) : undefined;
  return (
    <Card>
      <p id={helpId} class="small muted">
        {t('rules_text_help')}
      </p>
      <div ref={host} class="rules-editor" />
      {!editor && <Loading />}
      <div role="status">
        {error && (
          <Notice
            tone="bad"
            data-testid="policy-error"
            actions={
              <>
                {mended !== undefined && (
                  <Button small onClick={() => draft.set(mended)} data-testid="use-suggestion">
                    {t('rules_use_word', { word: error.suggestion! })}
                  </Button>
                )}
                <Button small onClick={() => editor?.goTo(error.line, error.column)}>
                  {t('rules_go_to_fault')}
                </Button>
              </>
            }
          >
            {faultText(error)}
          </Notice>
        )}
      </div>
      <AdviceList advice={advice} draft={draft} withLines />
    </Card>
  );
}
