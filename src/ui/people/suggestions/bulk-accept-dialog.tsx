/** Shows exactly who would be linked. What an impostor could have arranged is left out at first. */
import { useMemo, useState } from 'preact/hooks';
import { planBulkAccept } from '../../../people/suggestions/accept.ts';
import { Button, Checkbox, Dialog, Notice, VirtualList } from '../../design/index.ts';
import { t } from '../../i18n.ts';
import { directory, peopleRecords } from '../../state.ts';
import { PairLine } from './pair-line.tsx';
import type { OpenSuggestion } from './state.ts';

interface BulkAcceptProps {
  suggestions: OpenSuggestion[];
  onAccept(accepted: OpenSuggestion[]): unknown;
  onClose(): void;
}

export function BulkAcceptDialog({ suggestions, onAccept, onClose }: BulkAcceptProps) {
  const [withCopyable, setWithCopyable] = useState(false);
  const { accepted, heldBack } = useMemo(
    () => planBulkAccept(suggestions, directory.value, peopleRecords.value.decisions),
    [suggestions, directory.value],
  );
  const strong = accepted.filter(({ strength }) => strength === 'strong');
  const chosen = withCopyable ? accepted : strong;

  function confirm(): void {
    onAccept(chosen);
    onClose();
  }

  return (
    <Dialog
      wide
      title={t('people_bulk_title')}
      onClose={onClose}
      data-testid="bulk-accept"
      actions={
        <>
          <Button onClick={onClose}>{t('ui_cancel')}</Button>
          <Button
            variant="primary"
            disabled={chosen.length === 0}
            onClick={confirm}
            data-testid="confirm-accept"
          >
            {t('people_bulk_confirm', { count: chosen.length })}
          </Button>
        </>
      }
    >
      {strong.length > 0 && <p>{t('people_bulk_strong', { count: strong.length })}</p>}
      {accepted.length > strong.length && (
        <Checkbox
          label={t('people_bulk_copyable', { count: accepted.length - strong.length })}
          hint={t('people_bulk_copyable_hint')}
          checked={withCopyable}
          onChange={setWithCopyable}
          data-testid="with-copyable"
        />
      )}
      {chosen.length > 0 && (
        <div class="people-framed">
          <VirtualList
            label={t('people_bulk_title')}
            items={chosen}
            itemKey={({ id }) => id}
            maxHeight="40vh"
          >
            {({ people }) => (
              <div class="people-row people-row-plain">
                <PairLine people={people} />
              </div>
            )}
          </VirtualList>
        </div>
      )}
      {heldBack.length > 0 && (
        <Notice tone="warn" data-testid="held-back">
          {t('people_bulk_held', { count: heldBack.length })}
        </Notice>
      )}
    </Dialog>
  );
}
