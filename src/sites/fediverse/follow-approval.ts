/** The lock that makes "followers" mean a chosen few. Without it, anyone can follow and read on. */
import type { Option, Relation, Setting } from '../../plan/setting.ts';
import { at, unknownOption } from '../api/fields.ts';
import type { Body, Field } from '../api/forms.ts';
import { SIGNED_IN } from '../api/options.ts';

export const RELATIONS: Relation[] = [
  { name: 'follower', entry: 'chosen' },
  { name: 'following', entry: 'chosen' },
];

export function followersOnly(id: string, admits = 'here:follower'): Option {
  return { id, admits, needs: { setting: 'locked', option: 'on', otherwise: SIGNED_IN } };
}

interface LockTraits {
  /** Unlocking accepts everyone who is waiting. */
  acceptsWaiting?: true;
  /** A second switch lets those whom the user follows through the lock. */
  hasBypass?: true;
}

export function lockSetting(page: string, { acceptsWaiting, hasBypass }: LockTraits): Setting {
  const bypass = { id: 'except_following', admits: 'here:follower or here:following' };
  return {
    id: 'locked',
    guards: [['follow']],
    options: [
      { id: 'off', admits: SIGNED_IN, irreversible: acceptsWaiting },
      ...(hasBypass ? [bypass] : []),
      // Locking removes nobody.
      { id: 'on', admits: 'here:follower' },
    ],
    strength: 'enforced',
    mode: 'automatic',
    page,
    blockable: true,
  };
}

/** The two switches are one setting, as neither says alone who gets in. */
export function lockWithBypass(lockKey: string, bypassPath: string): Field {
  const bypassKey = bypassPath.split('.').at(-1)!;
  return {
    read(document) {
      const [locked, bypass] = [at(document, lockKey), at(document, bypassPath)];
      if (typeof locked !== 'boolean' || typeof bypass !== 'boolean') return undefined;
      return locked
        ? { option: bypass ? 'except_following' : 'on' }
        : { option: 'off', raw: bypass };
    },
    change({ option, raw }): Body {
      if (option === 'off') {
        return typeof raw === 'boolean'
          ? { [lockKey]: false, [bypassKey]: raw }
          : { [lockKey]: false };
      }
      if (option !== 'on' && option !== 'except_following') throw unknownOption(option);
      return { [lockKey]: true, [bypassKey]: option === 'except_following' };
    },
  };
}
