/** The entities of the Mastodon API. `masto` types them in camel case; the wire has snake case. */
import type { mastodon } from 'masto';
import type { Member } from '../api/members.ts';
import { escapeHtml } from '../web-page.ts';

export type Visibility = mastodon.v1.StatusVisibility;
export type QuotePolicy = mastodon.rest.v1.QuoteApprovalPolicy;

export interface Post {
  id: number;
  text: string;
  visibility: Visibility;
  quotePolicy: QuotePolicy;
  picture?: boolean;
}

export type AccountEntity = Pick<
  mastodon.v1.Account,
  'id' | 'username' | 'acct' | 'url' | 'displayName' | 'note' | 'fields' | 'bot'
>;

type StatusEntity = Pick<
  mastodon.v1.Status,
  'id' | 'content' | 'visibility' | 'spoilerText' | 'url'
> & {
  tags: Pick<mastodon.v1.Tag, 'name'>[];
  mediaAttachments: Pick<mastodon.v1.MediaAttachment, 'type'>[];
};

export type RelationshipEntity = Pick<
  mastodon.v1.Relationship,
  'id' | 'following' | 'followedBy' | 'blocking' | 'muting' | 'requestedBy'
>;

export function samplePosts(): Post[] {
  const post = (id: number, text: string, visibility: Visibility): Post => ({
    id,
    text,
    visibility,
    quotePolicy: visibility === 'public' ? 'public' : 'nobody',
  });
  return [
    post(905, 'A sample private mention.', 'direct'),
    post(904, 'A sample post for followers.', 'private'),
    { ...post(903, 'A sample picture.', 'public'), picture: true },
    post(902, '#ESWC A sample post from a conference.', 'public'),
    post(901, 'A sample post.', 'public'),
  ];
}

export function actorUri({ host, handle }: Member): string {
  return `https://${host}/users/${handle}`;
}

export function accountEntity(member: Member, server: string): AccountEntity {
  const { id, handle, host } = member;
  const anchor = (url: string) =>
    `<a href="${url}" target="_blank" rel="nofollow noopener me"><span class="invisible">https://</span><span>${url.slice(8)}</span></a>`;
  return {
    id,
    username: handle,
    acct: host === server ? handle : `${handle}@${host}`,
    url: `https://${host}/@${handle}`,
    displayName: member.name,
    note: `<p>${member.bio}</p>`,
    bot: false,
    fields: [
      ...member.links.map((url) => ({
        name: 'Elsewhere',
        value: anchor(url),
        verifiedAt: member.verified.includes(url) ? '2026-01-02T00:00:00.000+00:00' : null,
      })),
      ...Object.entries(member.fields).map(([name, text]) => ({
        name,
        value: escapeHtml(text),
        verifiedAt: null,
      })),
    ],
  };
}

export function statusEntity(post: Post, { host, handle }: Member): StatusEntity {
  return {
    id: String(post.id),
    content: `<p>${escapeHtml(post.text)}</p>`,
    visibility: post.visibility,
    spoilerText: '',
    url: `https://${host}/@${handle}/${post.id}`,
    tags: (post.text.match(/(?<=#)\w+/g) ?? []).map((tag) => ({ name: tag.toLowerCase() })),
    mediaAttachments: post.picture ? [{ type: 'image' }] : [],
  };
}

export function snakeCase(data: unknown): unknown {
  if (Array.isArray(data)) return data.map(snakeCase);
  if (typeof data !== 'object' || data === null) return data;
  const rename = (key: string) => key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
  return Object.fromEntries(
    Object.entries(data).map(([key, value]) => [rename(key), snakeCase(value)]),
  );
}
