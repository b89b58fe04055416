import { useState } from 'preact/hooks';
import type { Card as OwnCard, CardFile } from '../../profile/card/card.ts';
import { describeFile, refusalOf } from '../../profile/card/files.ts';
import { fileContent, removeFile } from '../../store/profile.ts';
import { ConfirmDialog } from '../confirm-dialog.tsx';
import { Badge, Card, download } from '../design/index.ts';
import { FileButton, IconButton, toast } from '../design/index.ts';
import { useAction } from '../hooks.ts';
import { formatBytes, t } from '../i18n.ts';
import { store } from '../state.ts';
import { FileDialog } from './file-dialog.tsx';
import { withGrants } from './own-rules.ts';
import { changeRules } from './state.ts';
import { Thumbnail } from './thumbnail.tsx';
import { Visibility } from './visibility.tsx';

function RemoveDialog({ file, onClose }: { file: CardFile; onClose(): void }) {
  // In this order, the file is never without its rules.
  const remove = async () => {
    await removeFile(store, file.id);
    await changeRules((text) => withGrants(text, file, []));
    toast(t('profile_file_removed', { title: file.title }));
  };
  return (
    <ConfirmDialog
      danger
      title={t('profile_remove_title', { title: file.title })}
      onClose={onClose}
      confirm={t('profile_remove')}
      confirmId="confirm-remove"
      onConfirm={remove}
    >
      <p>{t('profile_remove_text')}</p>
    </ConfirmDialog>
  );
}

function FileRow({ file, portrait }: { file: CardFile; portrait?: CardFile }) {
  const [doing, setDoing] = useState<'edit' | 'remove'>();
  const close = (): void => setDoing(undefined);
  const save = useAction(async () => download(file.title, (await fileContent(store, file.id))!));
  const label = (key: string): string => `${t(key)}: ${file.title}`;
  return (
    <li class="profile-row" data-testid="file-row">
      <Thumbnail file={file} />
      <div class="profile-value">
        <div class="stack tight">
          <h3 dir="auto">{file.title}</h3>
          {file.description && <p dir="auto">{file.description}</p>}
          <p class="row tight small muted">
            {formatBytes(file.size)}
            {file.isPortrait && <Badge tone="good">{t('profile_portrait')}</Badge>}
            {file.tags.map((tag) => (
              <Badge key={tag}>#{tag}</Badge>
            ))}
          </p>
        </div>
        <div class="profile-tools">
          <IconButton
            icon="edit"
            label={label('profile_edit')}
            onClick={() => setDoing('edit')}
            data-testid="edit-file"
          />
          <IconButton icon="download" label={label('profile_save_copy')} onClick={save.run} />
          <IconButton
            icon="trash"
            label={label('profile_remove')}
            onClick={() => setDoing('remove')}
            data-testid="remove-file"
          />
        </div>
      </div>
      <Visibility item={file} />
      {doing === 'edit' && <FileDialog file={file} portrait={portrait} onClose={close} />}
      {doing === 'remove' && <RemoveDialog file={file} onClose={close} />}
    </li>
  );
}

export function FilesCard({ card }: { card: OwnCard }) {
  const [adding, setAdding] = useState<{ file: CardFile; content: Blob }>();
  const portrait = card.files.find(({ isPortrait }) => isPortrait);
  const add = useAction(async ([chosen]: File[]) => {
    const refusal = refusalOf(card, chosen!);
    if (refusal) return toast(t(refusal.code, refusal.params), 'bad');
    const file = describeFile(chosen!);
    // A copy, as the file on the disk may change or go.
    setAdding({ file, content: new Blob([await chosen!.arrayBuffer()], { type: file.type }) });
  });
  return (
    <Card
      title={t('profile_files')}
      lead={t('profile_files_lead')}
      actions={
        <FileButton busy={add.busy} onFiles={add.run} data-testid="add-file">
          {t('profile_add_file')}
        </FileButton>
      }
    >
      {card.files.length > 0 && (
        <ul class="divided">
          {card.files.map((file) => (
            <FileRow key={file.id} file={file} portrait={portrait} />
          ))}
        </ul>
      )}
      {adding && (
        <FileDialog {...adding} portrait={portrait} onClose={() => setAdding(undefined)} />
      )}
    </Card>
  );
}
