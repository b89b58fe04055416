/** Where the account's own record keeps each setting. */
import * as v from 'valibot';
import { at, choice, profileText, toggle, unknownOption } from '../api/fields.ts';
import { isBody, type Body, type Field } from '../api/forms.ts';
import { idsOf } from '../api/options.ts';
import { lockWithBypass } from '../fediverse/follow-approval.ts';
import { CHATTERS, LIST_VIEWERS, NOTIFICATIONS } from './settings.ts';

/** In seconds: a positive cut-off is a Unix time, any other an age. So 0 covers every note. */
export const NoteLimits = v.object({
  requireSigninToViewContents: v.boolean(),
  makeNotesFollowersOnlyBefore: v.nullable(v.number()),
  makeNotesHiddenBefore: v.nullable(v.number()),
});

export type NoteLimits = v.InferOutput<typeof NoteLimits>;

export const NO_LIMITS: NoteLimits = {
  requireSigninToViewContents: false,
  makeNotesFollowersOnlyBefore: null,
  makeNotesHiddenBefore: null,
};

/** The three keys are one setting: feeds ignore both cut-offs, and only requiring a login closes them. */
const allNotes: Field = {
  read(me) {
    const { success, output: raw } = v.safeParse(NoteLimits, me);
    if (!success) return undefined;
    if (!raw.requireSigninToViewContents) return { option: 'everyone', raw };
    if (raw.makeNotesHiddenBefore === 0) return { option: 'only_me', raw };
    return { option: raw.makeNotesFollowersOnlyBefore === 0 ? 'followers' : 'signed_in', raw };
  },
  change({ option, raw }, me) {
    if (v.is(NoteLimits, raw)) return raw;
    if (!['everyone', 'signed_in', 'followers'].includes(option)) throw unknownOption(option);
    const now = v.parse(NoteLimits, me);
    const body: Body = { requireSigninToViewContents: option !== 'everyone' };
    // Closing the feeds is a narrowing, and must not lift a cut-off on the way.
    if (now.requireSigninToViewContents) {
      if (now.makeNotesHiddenBefore === 0) body.makeNotesHiddenBefore = null;
      if (now.makeNotesFollowersOnlyBefore === 0) body.makeNotesFollowersOnlyBefore = null;
    }
    if (option === 'followers') body.makeNotesFollowersOnlyBefore = 0;
    return body;
  },
};

/** Misskey's own spelling. */
export const NOTIFICATION_CONFIG = 'notificationRecieveConfig';

const SENDERS: Record<string, string> = {
  everyone: 'all',
  either: 'followingOrFollower',
  followers: 'follower',
  following: 'following',
  mutuals: 'mutualFollow',
  nobody: 'never',
};

function notification(kind: string): Field {
  return {
    read(me) {
      const config = at(me, NOTIFICATION_CONFIG);
      if (!isBody(config)) return undefined;
      const entry = config[kind] ?? { type: 'all' };
      const option = Object.keys(SENDERS).find((id) => SENDERS[id] === at(entry, 'type'));
      return option ? { option } : { option: 'custom', raw: entry };
    },
    change({ option, raw }) {
      const type = SENDERS[option];
      const entry = type ? { type } : raw;
      if (!entry) throw unknownOption(option);
      return { [NOTIFICATION_CONFIG]: { [kind]: entry } };
    },
  };
}

export const FIELDS: Record<string, Field> = {
  locked: lockWithBypass('isLocked', 'autoAcceptFollowed'),
  all_notes: allNotes,
  followers_list: choice('followersVisibility', idsOf(LIST_VIEWERS)),
  following_list: choice('followingVisibility', idsOf(LIST_VIEWERS)),
  chat: choice('chatScope', idsOf(CHATTERS)),
  hide_online_status: toggle('hideOnlineStatus'),
  public_reactions: toggle('publicReactions'),
  explorable: toggle('isExplorable'),
  reject_crawlers: toggle('noCrawle'),
  reject_ai: toggle('preventAiLearning'),
  birthday: profileText('birthday', null),
  location: profileText('location', null),
  ...Object.fromEntries(
    Object.keys(NOTIFICATIONS).map((kind) => [`${kind}_notifications`, notification(kind)]),
  ),
};
