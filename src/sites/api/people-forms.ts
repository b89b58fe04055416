/** Blocking, removing and approving one person, as forms. */
import type { Target } from '../../plan/site-state.ts';
import { SiteError } from '../site-error.ts';
import type { Field, Form } from './forms.ts';

export interface Tie {
  /** The id that the server's calls take. */
  localId: string;
  blocked: boolean;
  /** Left out by a site where followers cannot be managed. */
  follower?: 'yes' | 'no' | 'requested';
}

export type TieAction = 'block' | 'unblock' | 'approve' | 'reject' | 'remove';

export interface TieCalls {
  /** Must make sure that `localId` means this very contact: the ids of two servers overlap. */
  load(contact: string, localId: string | undefined): Promise<Tie>;
  act(action: TieAction, localId: string): Promise<unknown>;
}

const FIELDS: Record<string, Field> = {
  block: {
    read: (tie) => ({ option: (tie as Tie).blocked ? 'yes' : 'no' }),
    change: ({ option }) => ({ action: option === 'yes' ? 'block' : 'unblock' }),
  },
  follower: {
    read(tie) {
      const option = (tie as Tie).follower;
      return option && { option };
    },
    change({ option }, tie) {
      const waiting = (tie as Tie).follower === 'requested';
      if (option === 'no') return { action: waiting ? 'reject' : 'remove' };
      if (option === 'yes' && waiting) return { action: 'approve' };
      throw new SiteError('refused', 'Only they can ask to follow again');
    },
  },
};

/** Undefined for a target that is not about a person. */
export function personForm({ setting, item, localId }: Target, calls: TieCalls): Form | undefined {
  const field = FIELDS[setting];
  if (!field || item === undefined) return undefined;
  return {
    item,
    fields: { [setting]: field },
    load: () => calls.load(item, localId),
    save: ({ action }, tie) => calls.act(action as TieAction, (tie as Tie).localId),
  };
}

export function unknownPerson(): SiteError {
  return new SiteError('refused', 'This server does not know the person by that id');
}
