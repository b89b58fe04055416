import type { Setting } from '../../plan/setting.ts';

/** Something that a site holds, which the user can only delete. */
export function leftover(id: string, thing: string, page: string): Setting {
  return {
    id,
    guards: [[thing]],
    options: [
      { id: 'kept', admits: 'everyone', offered: false },
      { id: 'removed', admits: 'nobody', irreversible: true },
    ],
    strength: 'enforced',
    mode: 'guided',
    page,
  };
}
