import { useState } from 'preact/hooks';
import type { App } from '../../profile/apps/records.ts';
import { eraseStatements, updateApp } from '../../store/apps.ts';
import { Checkbox, Dialog, Loading, Notice, TextField } from '../design/index.ts';
import { useStored } from '../hooks.ts';
import { t } from '../i18n.ts';
import { errorText } from '../labels.ts';
import { FormDialog } from '../settings/form-dialog.tsx';
import { store } from '../state.ts';
import { readCategories } from './categories.ts';
import { Decision } from './decision.tsx';
import { appName } from './labels.ts';
import { turnOff } from './turn-on.tsx';
import { useTask } from './use-task.ts';

interface Props {
  app: App;
  onClose(): void;
}

/** Everything that the app could ask for, judged as its request would be. */
export function AccessDialog({ app, onClose }: Props) {
  const { result, error } = useTask('access', { origin: app.origin }, ['grants', 'apps']);
  return (
    <Dialog wide title={t('apps_access_of', { app: appName(app.origin) })} onClose={onClose}>
      {!!error && (
        <Notice tone="bad" role="alert" title={t('apps_cannot_judge')}>
          {errorText(error)}
        </Notice>
      )}
      {!error && !result && <Loading />}
      {result?.rows.length === 0 && <p>{t('apps_access_empty')}</p>}
      {!!result?.rows.length && <Decision app={app} review={result} />}
    </Dialog>
  );
}

export function CategoriesDialog({ app, onClose }: Props) {
  const known = useStored(['apps', 'grants'], readCategories) ?? [];
  const [chosen, setChosen] = useState(app.categories);
  const [typed, setTyped] = useState('');
  async function save(): Promise<void> {
    const categories = [...new Set([...chosen, typed.trim()])].filter(Boolean);
    await updateApp(store, app.origin, (edited) => void (edited.categories = categories));
    onClose();
  }
  return (
    <FormDialog
      title={t('apps_categories')}
      confirm={t('ui_save')}
      onSubmit={save}
      onClose={onClose}
    >
      <p class="muted">{t('apps_categories_lead')}</p>
      {known.map((name) => (
        <Checkbox
          key={name}
          label={name}
          checked={chosen.includes(name)}
          onChange={(on) =>
            setChosen(on ? [...chosen, name] : chosen.filter((each) => each !== name))
          }
        />
      ))}
      <TextField label={t('apps_terms_newcategory')} value={typed} onChange={setTyped} />
    </FormDialog>
  );
}

export function TurnOffDialog({ app: { origin }, onClose }: Props) {
  const [erases, setErases] = useState(false);
  const own = async () =>
    (await store.database.getAll('statements')).flatMap(({ id, creator }) =>
      creator === origin ? id : [],
    );
  const count = useStored(['statements'], own)?.length ?? 0;
  async function submit(): Promise<void> {
    await turnOff(origin);
    if (erases) await eraseStatements(store, await own());
  }
  return (
    <FormDialog
      danger
      title={t('apps_turn_off_title', { app: appName(origin) })}
      confirm={t('apps_turn_off')}
      onSubmit={submit}
      onClose={onClose}
    >
      <p>{t('apps_turn_off_text')}</p>
      {count > 0 && (
        <Checkbox
          label={t('apps_turn_off_erase', { count })}
          checked={erases}
          onChange={setErases}
        />
      )}
    </FormDialog>
  );
}
