/** Misskey's entities, typed by its own package. */
import type { entities } from 'misskey-js';
import type { Member } from '../api/members.ts';

export type Settings = Required<
  Pick<
    entities.IUpdateRequest,
    | 'isLocked'
    | 'autoAcceptFollowed'
    | 'carefulBot'
    | 'followersVisibility'
    | 'followingVisibility'
    | 'chatScope'
    | 'requireSigninToViewContents'
    | 'makeNotesFollowersOnlyBefore'
    | 'makeNotesHiddenBefore'
    | 'isExplorable'
    | 'noCrawle'
    | 'preventAiLearning'
    | 'hideOnlineStatus'
    | 'publicReactions'
    | 'notificationRecieveConfig'
    | 'birthday'
    | 'location'
    | 'mutedWords'
  >
>;

export type Note = Pick<
  entities.Note,
  'id' | 'createdAt' | 'visibility' | 'localOnly' | 'text' | 'tags' | 'isHidden'
> & { files: Pick<entities.DriveFile, 'type'>[] };

type UserLite = Pick<entities.UserLite, 'id' | 'username' | 'name' | 'host'>;

type UserDetailed = UserLite &
  Pick<
    entities.UserDetailedNotMe,
    | 'uri'
    | 'url'
    | 'description'
    | 'location'
    | 'fields'
    | 'verifiedLinks'
    | 'movedTo'
    | 'alsoKnownAs'
  >;

export type Relation = Pick<
  Extract<entities.UsersRelationResponse, { id: string }>,
  'id' | 'isFollowing' | 'isFollowed' | 'isBlocking' | 'hasPendingFollowRequestToYou'
>;

export const HOST = 'misskey.io';

/** Misskey's defaults, but for a few choices of the sample user. */
export function sampleSettings(): Settings {
  return {
    isLocked: false,
    autoAcceptFollowed: true,
    carefulBot: true,
    followersVisibility: 'public',
    followingVisibility: 'public',
    chatScope: 'everyone',
    requireSigninToViewContents: false,
    makeNotesFollowersOnlyBefore: null,
    makeNotesHiddenBefore: null,
    isExplorable: true,
    noCrawle: false,
    preventAiLearning: false,
    hideOnlineStatus: false,
    publicReactions: true,
    notificationRecieveConfig: { achievementEarned: { type: 'never' } },
    birthday: '1990-01-02',
    location: 'Sampletown',
    mutedWords: [['sample']],
  };
}

export function sampleNotes(): Note[] {
  const note = (day: number, text: string, visibility: Note['visibility']): Note => ({
    id: `note${day}`,
    createdAt: `2026-01-0${day}T12:00:00.000Z`,
    visibility,
    localOnly: false,
    text,
    files: [],
  });
  return [
    note(5, 'A sample direct note.', 'specified'),
    note(4, 'A sample note for followers.', 'followers'),
    { ...note(3, 'A sample picture.', 'home'), files: [{ type: 'image/png' }] },
    { ...note(2, '#ESWC A sample note from a conference.', 'public'), tags: ['eswc'] },
    note(1, 'A sample note.', 'public'),
  ];
}

export function userLite({ id, handle, name, host }: Member): UserLite {
  return { id, username: handle, name, host: host === HOST ? null : host };
}

export function userDetailed(member: Member, idOf: (key: string) => string): UserDetailed {
  const { host, handle, links, movedTo, alsoKnownAs } = member;
  const { Location: location = null, ...fields } = member.fields;
  return {
    ...userLite(member),
    uri: host === HOST ? null : `https://${host}/users/${handle}`,
    url: host === HOST ? null : `https://${host}/@${handle}`,
    description: member.bio,
    location,
    fields: [
      ...links.map((value) => ({ name: 'Elsewhere', value })),
      ...Object.entries(fields).map(([name, value]) => ({ name, value })),
    ],
    verifiedLinks: member.verified,
    movedTo: movedTo ? idOf(movedTo) : null,
    alsoKnownAs: alsoKnownAs?.map(idOf) ?? null,
  };
}

export function apiError(status: number, code: string, headers = {}): Response {
  const error = { message: code, code, id: '00000000-0000-0000-0000-000000000000', kind: 'client' };
  return Response.json({ error }, { status, headers });
}

/** Newest first, by the id of the row. */
export function page<Row extends { id: string }>(rows: Row[], body: Record<string, unknown>) {
  const { limit = 10, untilId } = body as entities.BlockingListRequest;
  if (limit > 100) return apiError(400, 'INVALID_PARAM');
  return rows.filter(({ id }) => !untilId || id < untilId).slice(0, limit);
}
