import { useEffect, useReducer, useRef, useState } from 'preact/hooks';
import type { Person } from '../../../people/directory.ts';
import { Button, Card, Empty, ErrorState, Loading, VirtualList } from '../../design/index.ts';
import { useAction } from '../../hooks.ts';
import { t } from '../../i18n.ts';
import { SelectAll, SelectRow, useSelection } from '../selection.tsx';
import { BulkAcceptDialog } from './bulk-accept-dialog.tsx';
import { PairLine } from './pair-line.tsx';
import {
  answer,
  openSuggestions,
  pairId,
  suggestionFailure,
  type OpenSuggestion,
} from './state.ts';
import { StrengthMark, SuggestionCard } from './suggestion-card.tsx';

/** Stays on the pair that the user is reading, also when the list is ranked anew under it. */
function useCursor(open: OpenSuggestion[]) {
  const cursor = useRef({ current: open[0]!, position: 0 }).current;
  const [, redraw] = useReducer<number, void>((count) => count + 1, 0);
  const wanted = pairId(cursor.current);
  const found = open.findIndex(({ id }) => id === wanted);
  cursor.position = found < 0 ? Math.min(cursor.position, open.length - 1) : found;
  cursor.current = open[cursor.position]!;
  function choose(suggestion: OpenSuggestion): void {
    cursor.current = suggestion;
    redraw();
  }
  return { ...cursor, choose };
}

function Review({ open }: { open: OpenSuggestion[] }) {
  const selection = useSelection(open);
  const [bulk, setBulk] = useState<OpenSuggestion[]>();
  const { run: send } = useAction(answer);

  const { current, position, choose } = useCursor(open);

  function show(suggestion: OpenSuggestion | undefined): void {
    if (suggestion) choose(suggestion);
    document.getElementById('suggestion')?.focus();
  }

  function showRival(rival: Person): void {
    show(
      open.find(
        ({ people }) =>
          people.includes(rival) && people.some((one) => current.people.includes(one)),
      ),
    );
  }

  const isIdle = selection.items.length === 0;
  return (
    <>
      <SuggestionCard
        suggestion={current}
        position={position}
        total={open.length}
        onAnswer={(same) => send([current], same)}
        onMove={(by) => choose(open.at((position + by) % open.length)!)}
        onRival={showRival}
      />
      <Card>
        <div>
          <div class="people-toolbar row spread">
            <SelectAll
              shown={open}
              selection={selection}
              total={t('people_suggestion_count', { count: open.length })}
            />
            <div class="row tight">
              <Button
                small
                icon="link"
                disabled={isIdle}
                onClick={() => setBulk(selection.items)}
                data-testid="accept-selected"
              >
                {t('people_accept_selected')}
              </Button>
              <Button
                small
                icon="close"
                disabled={isIdle}
                onClick={() => send(selection.items, false)}
                data-testid="reject-selected"
              >
                {t('people_reject_selected')}
              </Button>
            </div>
          </div>
          <VirtualList
            label={t('people_tab_suggestions')}
            items={open}
            itemKey={({ id }) => id}
            rowHeight={56}
            data-testid="suggestion-list"
          >
            {(suggestion) => (
              <div class="people-row" data-testid="suggestion-row">
                <SelectRow
                  item={suggestion}
                  name={suggestion.people.map(({ name }) => name).join(', ')}
                  selection={selection}
                />
                <button
                  type="button"
                  class="people-row-main"
                  aria-current={suggestion === current}
                  onClick={() => show(suggestion)}
                >
                  <PairLine people={suggestion.people} />
                  <span class="people-row-mark">
                    <StrengthMark suggestion={suggestion} />
                  </span>
                </button>
              </div>
            )}
          </VirtualList>
        </div>
      </Card>
      {bulk && (
        <BulkAcceptDialog
          suggestions={bulk}
          onAccept={(accepted) => send(accepted, true)}
          onClose={() => setBulk(undefined)}
        />
      )}
    </>
  );
}

export function SuggestionsTab() {
  const open = openSuggestions.value;
  if (suggestionFailure.value !== undefined) {
    return (
      <ErrorState title={t('people_suggestions_failed')}>
        {t('ui_page_failed_advice')} ({suggestionFailure.value})
      </ErrorState>
    );
  }
  if (!open) return <Loading />;
  return open.length > 0 ? <Review open={open} /> : <NothingToDecide />;
}

function NothingToDecide() {
  // The last answer takes the card away, and the keyboard's place with it.
  useEffect(() => {
    if (document.activeElement !== document.body) return;
    document.querySelector<HTMLElement>('[role=tab][aria-selected=true]')?.focus();
  }, []);
  return (
    <Card>
      <Empty
        icon="check_circle"
        tone="good"
        title={t('people_no_suggestions')}
        data-testid="no-suggestions"
      >
        {t('people_no_suggestions_text')}
      </Empty>
    </Card>
  );
}
