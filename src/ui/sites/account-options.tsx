/** The choices and rarer actions for one account. */
import { useState } from 'preact/hooks';
import { isArchive, LIMITS, readArchiveEntries } from '../../people/files/index.ts';
import { policyFromSite } from '../../plan/adopt.ts';
import type { Site, Values } from '../../sites/site.ts';
import { savePolicy } from '../../store/policy.ts';
import { Button, Dialog, FileButton, Switch, download, toast } from '../design/index.ts';
import { useAction } from '../hooks.ts';
import { t } from '../i18n.ts';
import { connectionLabel } from '../labels.ts';
import type { Planned } from '../plans.ts';
import { navigate } from '../router.ts';
import { ask, policyText, store } from '../state.ts';
import { restrictedNotice } from './turn-on-dialog.tsx';
import { setAssisted, setUseLists } from './turn-on.ts';

async function readExport(
  { path, read }: NonNullable<Site['exportFile']>,
  file: File,
): Promise<Values> {
  if (await isArchive(file)) {
    const entries = await readArchiveEntries(file, (name) => path.test(name));
    return Object.assign({}, ...entries.map((entry) => read(entry.text, entry.path)));
  }
  return file.size <= LIMITS.fileBytes ? read(await file.text(), file.name) : {};
}

function ExportButton({ connection, site }: Planned) {
  const record = useAction(async ([file]: File[]) => {
    const values = await readExport(site.exportFile!, file!);
    const count = Object.keys(values).length;
    if (count === 0)
      throw new Error(t('sites_export_empty', { file: file!.name, site: site.name }));
    await ask('recordExport', { connection: connection.id, values });
    toast(t('sites_export_read', { count }));
  }, site.id);
  return (
    <FileButton small busy={record.busy} onFiles={record.run} data-testid="read-export">
      {t('sites_export')}
    </FileButton>
  );
}

function AdoptButton({ site, plan }: Planned) {
  const [asking, setAsking] = useState(false);
  const adopt = useAction(async () => {
    await savePolicy(store, policyFromSite(plan));
    toast(t('sites_adopted', { site: site.name }));
    navigate('rules');
  });
  const hasRules = policyText.value.trim() !== '';
  return (
    <>
      <Button
        small
        icon="rules"
        disabled={!plan.settings.some(({ reading }) => reading)}
        onClick={() => (hasRules ? setAsking(true) : adopt.run())}
        data-testid="adopt"
      >
        {t('sites_adopt')}
      </Button>
      {asking && (
        <Dialog
          title={t('sites_adopt_title')}
          onClose={() => setAsking(false)}
          actions={
            <>
              <Button icon="download" onClick={() => download('rules.hedge', policyText.value)}>
                {t('sites_adopt_copy')}
              </Button>
              <Button
                variant="primary"
                busy={adopt.busy}
                onClick={adopt.run}
                data-testid="adopt-confirm"
              >
                {t('sites_adopt_confirm')}
              </Button>
            </>
          }
        >
          <p>{t('sites_adopt_text', { site: site.name })}</p>
        </Dialog>
      )}
    </>
  );
}

function TurnOffButton({ connection, site }: Planned) {
  const [asking, setAsking] = useState(false);
  const turnOff = useAction(async () => {
    setAsking(false);
    await ask('disconnect', { connection: connection.id });
    toast(t('sites_turned_off', { account: connectionLabel(connection) }));
  }, site.id);
  return (
    <>
      <Button
        small
        variant="danger"
        busy={turnOff.busy}
        onClick={() => setAsking(true)}
        data-testid="turn-off"
      >
        {t('sites_turn_off')}
      </Button>
      {asking && (
        <Dialog
          title={t('sites_turn_off_title', { account: connectionLabel(connection) })}
          onClose={() => setAsking(false)}
          actions={
            <>
              <Button onClick={() => setAsking(false)}>{t('ui_cancel')}</Button>
              <Button variant="danger" onClick={turnOff.run} data-testid="turn-off-confirm">
                {t('sites_turn_off')}
              </Button>
            </>
          }
        >
          <p>
            {t(site.profileItems ? 'sites_turn_off_published' : 'sites_turn_off_text', {
              site: site.name,
            })}
          </p>
        </Dialog>
      )}
    </>
  );
}

export function AccountOptions(planned: Planned) {
  const { connection, site } = planned;
  const names = { site: site.name };
  const lists = site.settings.flatMap(({ options }) => options.flatMap(({ list }) => list ?? []));
  const assist = useAction((on: boolean) => setAssisted(connection.id, on));
  const allowLists = useAction((on: boolean) => setUseLists(connection.id, on));
  return (
    <div class="stack loose">
      {site.restricted && (
        <Switch
          label={t('sites_assisted', names)}
          hint={restrictedNotice(site)}
          checked={connection.assisted}
          onChange={assist.run}
          data-testid="assisted"
        />
      )}
      {lists.length > 0 && (
        <Switch
          label={t('sites_use_lists')}
          hint={t(
            lists.some((list) => list.public)
              ? 'sites_use_lists_public'
              : 'sites_use_lists_private',
            names,
          )}
          checked={connection.state.useLists !== false}
          onChange={allowLists.run}
          data-testid="use-lists"
        />
      )}
      <div class="row tight">
        {!site.profileItems && <AdoptButton {...planned} />}
        {site.exportFile && <ExportButton {...planned} />}
        <TurnOffButton {...planned} />
      </div>
    </div>
  );
}
