import { useMemo, useState } from 'preact/hooks';
import { compile } from '../../policy/index.ts';
import type { CardFile } from '../../profile/card/card.ts';
import { MAX_PART_LENGTH, tidy } from '../../profile/card/check.ts';
import { tagsIn } from '../../profile/card/files.ts';
import { factsOf } from '../../profile/card/things.ts';
import { saveFile } from '../../store/profile.ts';
import { Button, Checkbox, Dialog, Notice, TextField } from '../design/index.ts';
import { useAction } from '../hooks.ts';
import { t } from '../i18n.ts';
import { policyText, store } from '../state.ts';
import { withGrantsKept } from './own-rules.ts';
import { reachOf } from './reach.ts';
import { headlineOf, Outcome } from './readers.tsx';
import { changeRules, everybody, withOutline } from './state.ts';

interface FileDialogProps {
  file: CardFile;
  /** For a file that is being added. */
  content?: Blob;
  /** The card's present profile picture. */
  portrait?: CardFile;
  onClose(): void;
}

export function FileDialog({ file, content, portrait, onClose }: FileDialogProps) {
  const [title, setTitle] = useState(file.title);
  const [description, setDescription] = useState(file.description ?? '');
  const [tags, setTags] = useState(file.tags.join(', '));
  const [isPortrait, setPortrait] = useState(file.isPortrait ?? false);
  const { id, type, size } = file;
  const edited: CardFile = {
    id,
    title: tidy(title),
    ...(tidy(description) && { description: tidy(description) }),
    type,
    size,
    tags: tagsIn(tags),
    ...(isPortrait && { isPortrait }),
  };
  const replaced = isPortrait && portrait?.id !== id ? portrait : undefined;
  const former = replaced && { ...replaced, isPortrait: undefined };
  function keepChoices(text: string): string {
    const kept = withGrantsKept(text, file, edited);
    return former ? withGrantsKept(kept, replaced, former) : kept;
  }
  const after = useMemo(
    () => withOutline(compile(keepChoices(policyText.value))),
    [String(factsOf(edited)), policyText.value],
  );
  const tooLong = (text: string): string | undefined =>
    text.length > MAX_PART_LENGTH ? t('card_too_long', { limit: MAX_PART_LENGTH }) : undefined;
  const titleFault = edited.title ? tooLong(title) : t('profile_title_missing');

  const save = useAction(async (event: Event) => {
    event.preventDefault();
    if (titleFault || tooLong(description) || tooLong(tags)) return;
    await changeRules(keepChoices);
    await saveFile(store, edited, content);
    onClose();
  });

  return (
    <Dialog
      title={t(content ? 'profile_add_file' : 'profile_edit_file')}
      onClose={onClose}
      data-testid="file-dialog"
    >
      <form class="stack" onSubmit={save.run}>
        <TextField
          autofocus
          label={t('profile_file_title')}
          error={titleFault}
          value={title}
          onChange={setTitle}
          data-testid="file-title"
        />
        <TextField
          label={t('profile_file_description')}
          error={tooLong(description)}
          value={description}
          onChange={setDescription}
          data-testid="file-description"
        />
        <TextField
          label={t('profile_file_tags')}
          hint={t('profile_file_tags_hint')}
          error={tooLong(tags)}
          value={tags}
          onChange={setTags}
          data-testid="file-tags"
        />
        {type.startsWith('image/') && (
          <Checkbox
            label={t('profile_use_as_portrait')}
            checked={isPortrait}
            onChange={setPortrait}
            data-testid="file-portrait"
          />
        )}
        <Outcome reach={reachOf(edited, after.policy, everybody.value)} compiled={after} />
        {former && (
          <Notice>
            {t('profile_former_portrait', {
              title: former.title,
              who: headlineOf(reachOf(former, after.policy, everybody.value), after),
            })}
          </Notice>
        )}
        {content && <p class="small muted">{t('profile_file_as_it_is')}</p>}
        <div class="row tight dialog-actions">
          <Button onClick={onClose}>{t('ui_cancel')}</Button>
          <Button type="submit" variant="primary" busy={save.busy} data-testid="save-file">
            {t('ui_save')}
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
