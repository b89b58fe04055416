/** The ad settings that Facebook and Instagram both keep in Meta's Accounts Center. */
import type { Setting } from '../../plan/setting.ts';
import { onOrOff } from '../assisted/control.ts';

/** A use of the user's data for ads, which the guide finds from the Center's first page. */
export function adUse(id: string, center: string): Setting {
  return {
    id,
    guards: [['ad_targeting']],
    options: onOrOff('everyone'),
    strength: 'enforced',
    mode: 'guided',
    page: `${center}/`,
  };
}
