import { useState } from 'preact/hooks';
import { CARD_SITE } from '../../../profile/card/things.ts';
import { WebContactError } from '../../../sites/web-contacts/error.ts';
import { Button, Dialog, Notice, Tabs, TextField } from '../../design/index.ts';
import { useAction } from '../../hooks.ts';
import { t } from '../../i18n.ts';
import { errorText } from '../../labels.ts';
import { connections } from '../../state.ts';
import { changeView, viewHref } from '../state.ts';
import { addWebId, allowHost, followDocument } from './reading.ts';

const KINDS = ['webid', 'foaf'] as const;

export function AddDialog({ onClose }: { onClose(): void }) {
  const [kind, setKind] = useState<(typeof KINDS)[number]>('webid');
  const [typed, setTyped] = useState('');
  const [failure, setFailure] = useState<unknown>();
  const add = useAction(async (permission?: Promise<boolean>) => {
    if (permission && !(await permission)) return;
    setFailure(undefined);
    try {
      if (kind === 'webid') changeView({ person: await addWebId(typed) });
      else location.hash = viewHref({ source: await followDocument(typed) });
      onClose();
    } catch (error) {
      setFailure(error);
    }
  });
  const silentHost =
    failure instanceof WebContactError &&
    failure.code === 'web_unreachable' &&
    String(failure.params.host);
  const pod = connections.value.find(({ site }) => site === CARD_SITE);

  return (
    <Dialog title={t('people_web_add')} onClose={onClose} data-testid="add-address-dialog">
      <Tabs
        label={t('people_web_add')}
        tabs={KINDS.map((id) => ({ id, label: t(`people_web_${id}`) }))}
        selected={kind}
        onSelect={(id) => {
          setKind(id);
          setFailure(undefined);
        }}
      >
        <form
          class="stack"
          onSubmit={(event) => {
            event.preventDefault();
            void add.run();
          }}
        >
          <p>{t(`people_web_${kind}_text`)}</p>
          <TextField
            autofocus
            label={t(`people_web_${kind}_label`)}
            placeholder={t(`people_web_${kind}_example`)}
            hint={
              kind === 'webid' && pod
                ? t('people_web_asks_as', { webId: pod.account.id })
                : t(`people_web_${kind}_hint`)
            }
            error={failure ? `${errorText(failure)} ${t('people_web_unchanged')}` : undefined}
            value={typed}
            onChange={setTyped}
            data-testid="address"
          />
          {silentHost && (
            <Notice
              actions={
                <Button
                  small
                  onClick={() => add.run(allowHost(silentHost))}
                  data-testid="allow-host"
                >
                  {t('people_web_allow')}
                </Button>
              }
            >
              {t('people_web_allow_text', { host: silentHost })}
            </Notice>
          )}
          <div class="row tight dialog-actions">
            <Button onClick={onClose}>{t('ui_cancel')}</Button>
            <Button type="submit" variant="primary" busy={add.busy} data-testid="confirm-address">
              {t(`people_web_${kind}_button`)}
            </Button>
          </div>
        </form>
      </Tabs>
    </Dialog>
  );
}
