import { merge } from '../../../people/linking/decisions.ts';
import { ConfirmDialog } from '../../confirm-dialog.tsx';
import { t } from '../../i18n.ts';
import { PersonPanel } from '../person-panel.tsx';
import { commit, peopleBehind } from '../state.ts';

export function MergeDialog({ ids, onClose }: { ids: string[]; onClose(): void }) {
  const confirm = async () => {
    await commit(() => {
      const people = peopleBehind(ids);
      return {
        text: t('people_did_link', { name: people[0]!.name }),
        decisions: merge(people, Date.now()),
      };
    });
    onClose();
  };
  return (
    <ConfirmDialog
      wide
      title={t('people_merge_title')}
      onClose={onClose}
      confirm={t('people_merge')}
      confirmId="confirm-merge"
      onConfirm={confirm}
    >
      <p class="muted">{t('people_merge_text')}</p>
      <div class="people-compare">
        {peopleBehind(ids).map((person) => (
          <PersonPanel key={person.id} person={person} />
        ))}
      </div>
    </ConfirmDialog>
  );
}
