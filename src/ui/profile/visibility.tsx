import { useMemo, useState } from 'preact/hooks';
import { factsOf } from '../../profile/card/things.ts';
import type { Item } from '../../profile/card/things.ts';
import { Icon } from '../design/index.ts';
import { t } from '../i18n.ts';
import { OnPod } from './on-pod.tsx';
import { reachOf } from './reach.ts';
import { headlineOf, iconOf, ReachNotes } from './readers.tsx';
import { compiled, everybody, itemLabel } from './state.ts';
import { ToApps } from './to-apps.tsx';
import { VisibilityDialog } from './visibility-dialog.tsx';

/** Stands beside an item: who gets it under the whole policy, and the way to change that. */
export function Visibility({ item }: { item: Item }) {
  const [isOpen, setOpen] = useState(false);
  const rules = compiled.value;
  const reach = useMemo(
    () => reachOf(item, rules.policy, everybody.value),
    [String(factsOf(item)), rules, everybody.value],
  );
  return (
    <div class="profile-visibility stack tight">
      <button
        type="button"
        class={`profile-picker tone-${reach.full.stranger ? 'warn' : 'neutral'}`}
        aria-haspopup="dialog"
        onClick={() => setOpen(true)}
        data-testid="visibility"
      >
        <Icon name={iconOf(reach)} />
        <span class="visually-hidden">{t('profile_who_sees', { what: itemLabel(item) })}</span>
        <span data-testid="headline">{headlineOf(reach, rules)}</span>
        <Icon name="chevron_down" />
      </button>
      <ReachNotes reach={reach} compiled={rules} />
      <OnPod item={item} reach={reach} />
      <ToApps item={item} />
      {isOpen && <VisibilityDialog item={item} onClose={() => setOpen(false)} />}
    </div>
  );
}
