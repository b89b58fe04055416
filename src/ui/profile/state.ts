/** What My profile derives from the store, and how it changes the policy. */
import { computed } from '@preact/signals';
import type { Policy } from '../../policy/index.ts';
import { CARD_SITE, isFile } from '../../profile/card/things.ts';
import type { Item } from '../../profile/card/things.ts';
import { editPolicy } from '../../store/policy.ts';
import { t } from '../i18n.ts';
import { ruleTimesPassed } from '../plans.ts';
import { peopleIndex } from '../rules/audience.ts';
import type { Compiled } from '../rules/draft.ts';
import { Outline } from '../rules/model/outline.ts';
import { connections, directory, policy, settled, store } from '../state.ts';
import { indexStrangers } from './reach.ts';
import type { Everybody } from './reach.ts';

export function withOutline(rules: Policy): Compiled {
  return { policy: rules, outline: new Outline(rules.lines) };
}

export const compiled = computed(() => withOutline(policy.value));

/** It is a new object whenever a rule's time starts or ends, so that all who use it ask again. */
export const everybody = computed((): Everybody => {
  void ruleTimesPassed.value;
  return { contacts: peopleIndex.value, strangers: indexStrangers(directory.value.isUnread) };
});

export const pods = computed(() => connections.value.filter(({ site }) => site === CARD_SITE));

export function itemLabel(item: Item): string {
  return isFile(item) ? item.title : t(`card_field_${item.id}`);
}

export async function changeRules(edit: (text: string) => string): Promise<void> {
  await editPolicy(store, edit);
  await settled();
}
