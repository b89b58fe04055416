import { merge } from '../../../people/linking/decisions.ts';
import { Button, Dialog } from '../../design/index.ts';
import { useAction } from '../../hooks.ts';
import { t } from '../../i18n.ts';
import { PersonPanel } from '../person-panel.tsx';
import { commit, peopleBehind } from '../state.ts';

export function MergeDialog({ ids, onClose }: { ids: string[]; onClose(): void }) {
  const confirm = useAction(async () => {
    await commit(() => {
      const people = peopleBehind(ids);
      return {
        text: t('people_did_link', { name: people[0]!.name }),
        decisions: merge(people, Date.now()),
      };
    });
    onClose();
  });
  return (
    <Dialog
      wide
      title={t('people_merge_title')}
      onClose={onClose}
      actions={
        <>
          <Button onClick={onClose}>{t('ui_cancel')}</Button>
          <Button
            variant="primary"
            busy={confirm.busy}
            onClick={confirm.run}
            data-testid="confirm-merge"
          >
            {t('people_merge')}
          </Button>
        </>
      }
    >
      <p class="muted">{t('people_merge_text')}</p>
      <div class="people-compare">
        {peopleBehind(ids).map((person) => (
          <PersonPanel key={person.id} person={person} />
        ))}
      </div>
    </Dialog>
  );
}
