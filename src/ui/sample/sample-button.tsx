import { Button } from '../design/index.ts';
import { useAction } from '../hooks.ts';
import { t } from '../i18n.ts';
import { navigate } from '../router.ts';
import { openStore } from '../state.ts';

export function SampleButton() {
  const show = useAction(async () => {
    await (await import('./fill.ts')).fillSample();
    await openStore(true);
    navigate('');
  });
  return (
    <Button icon="eye" busy={show.busy} onClick={show.run} data-testid="show-sample">
      {t('sample_show')}
    </Button>
  );
}
