/** GitHub's entities, typed by its OpenAPI description. */
import type { components } from '@octokit/openapi-types';
import type { Member } from '../api/members.ts';

export type Schemas = components['schemas'];

export type Profile = Required<
  Pick<
    Schemas['private-user'],
    'name' | 'email' | 'company' | 'location' | 'bio' | 'blog' | 'twitter_username' | 'hireable'
  >
>;

export const ORGANIZATION = 'sample-works';

/** The boxes of the settings pages, which no API shows, by their label. */
export const BOXES = {
  private_profile: ['profile', 'Make profile private and hide activity'],
  private_contributions: ['profile', 'Include private contributions on my profile'],
  achievements: ['profile', 'Show Achievements on my profile'],
  local_time: ['profile', 'Display current local time'],
  block_email_pushes: ['emails', 'Block command line pushes that expose my email'],
} as const;

export function sampleAccount() {
  const profile: Profile = {
    name: 'Alice Sample',
    email: 'alicesample@example.org',
    company: 'Sample Works',
    location: 'Sampletown',
    bio: 'A sample account.',
    blog: 'https://alicesample.example',
    twitter_username: 'alicesample',
    hireable: true,
  };
  return {
    profile,
    links: ['https://mastodon.social/@alicesample'],
    emailVisibility: 'public' as string | null,
    limit: undefined as Schemas['interaction-limit-response'] | undefined,
    publicMember: true,
    boxes: {
      private_profile: false,
      private_contributions: true,
      achievements: true,
      local_time: true,
      block_email_pushes: false,
    },
  };
}

export function profileOf({ name, bio, fields }: Member): Profile {
  const { Employer: company = null, Location: location = null } = fields;
  return {
    name,
    bio,
    company,
    location,
    email: null,
    blog: '',
    twitter_username: null,
    hireable: null,
  };
}

export function simpleUser({
  id,
  handle,
}: Member): Pick<Schemas['simple-user'], 'id' | 'login' | 'html_url' | 'type'> {
  return { id: Number(id), login: handle, html_url: `https://github.com/${handle}`, type: 'User' };
}

export function socialAccounts(links: string[]): Schemas['social-account'][] {
  return links.map((url) => ({ provider: 'generic', url }));
}

export function apiError(status: number, message: string): Response {
  const body: Schemas['basic-error'] = {
    message,
    documentation_url: 'https://docs.github.com/rest',
    status: String(status),
  };
  return Response.json(body, { status });
}

export function paged(url: URL, rows: object[]): Response {
  const size = Math.min(Number(url.searchParams.get('per_page') ?? 30), 100);
  const page = Number(url.searchParams.get('page') ?? 1);
  const response = Response.json(rows.slice((page - 1) * size, page * size));
  const last = Math.ceil(rows.length / size);
  const link = (to: number, rel: string) =>
    `<${url.origin}${url.pathname}?per_page=${size}&page=${to}>; rel="${rel}"`;
  const links = [
    ...(page > 1 ? [link(page - 1, 'prev')] : []),
    ...(page < last ? [link(page + 1, 'next'), link(last, 'last')] : []),
  ];
  if (links.length > 0) response.headers.set('link', links.join(', '));
  return response;
}
