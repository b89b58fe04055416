import * as v from 'valibot';
import type { Contact, ContactRead } from '../../people/contact.ts';
import { ContactLists, digest, progressCounter, type Profile } from '../api/contact-lists.ts';
import { unknownPerson, type TieCalls } from '../api/people-forms.ts';
import { attributesIn, linkClaims } from '../api/profile.ts';
import { failureOf, parse, unlessUnavailable } from '../http.ts';
import { SiteError } from '../site-error.ts';
import {
  ListedUser,
  Login,
  Organization,
  seesOrganizations,
  SocialAccount,
  User,
  type Access,
} from './api.ts';
import { ORIGIN } from './settings.ts';

/** Pages of 100 for each list, and profiles at two calls each. Without a token there are 60 calls an hour. */
const WITH_TOKEN = { pages: 100, profiles: 100 };
const WITHOUT_TOKEN = { pages: 5, profiles: 8 };

const Team = v.object({ slug: Login, organization: Organization });

const text = v.nullish(v.string(), '');
const Details = v.object({ name: text, blog: text, company: text, location: text });

function profileOf({ id, login }: ListedUser): Profile {
  const url = `${ORIGIN}/${login}`;
  return { site: 'github', id: String(id), localId: login, name: login, handle: login, url };
}

/** With `glance`, only the first page of followers and follows. */
async function readLists(access: Access, glance: boolean) {
  const { api, env, hasToken, self } = access;
  const me = parse(User, await api.get(self), 'The account');
  const lists = new ContactLists('github');
  const { pages } = hasToken ? WITH_TOKEN : WITHOUT_TOKEN;
  const onPage = glance ? undefined : progressCounter(env.progress);

  async function read(relation: string, path: string, count?: number) {
    const maxPages = glance && count !== undefined ? 1 : pages;
    const { rows, whole } = await api.list(`${path}?per_page=100`, ListedUser, maxPages, onPage);
    lists.add(relation, rows.filter(({ id }) => id !== me.id).map(profileOf), whole, count);
  }

  await read('following', `${self}/following`, me.following);
  await read('follower', `${self}/followers`, me.followers);
  if (hasToken) {
    await read('blocked', '/user/blocks');
  } else if (me.followers + me.following === 0) {
    // A private profile looks exactly like this.
    lists.cover('following', false);
    lists.cover('follower', false);
  }
  if (seesOrganizations(access)) {
    const organizations = await api.list('/user/orgs?per_page=100', Organization, pages);
    lists.cover('org:', organizations.whole);
    for (const { login } of organizations.rows)
      await read(`org:${login}`, `/orgs/${login}/members`);
    const teams = await api.list('/user/teams?per_page=100', Team, pages);
    lists.cover('team:', teams.whole);
    for (const { slug, organization } of teams.rows) {
      const { login } = organization;
      await read(`team:${login}/${slug}`, `/orgs/${login}/teams/${slug}/members`);
    }
  }
  return { read: lists.result(), counts: [me.followers, me.following] };
}

/** Lists give only a login. Name, links and attributes cost two calls a person. */
async function addDetails({ api }: Access, contact: Contact): Promise<void> {
  const path = `/users/${contact.localId}`;
  const { success, output } = v.safeParse(Details, await unlessUnavailable(api.get(path)));
  if (!success) return;
  const social = await api.list(`${path}/social_accounts`, SocialAccount, 1);
  const blog = /^https?:/i.test(output.blog) ? output.blog : `https://${output.blog}`;
  contact.name = output.name || contact.name;
  contact.claims = linkClaims([blog, ...social.rows.map(({ url }) => url)]);
  contact.attributes = attributesIn([
    { name: 'employer', text: output.company.replace(/^@/, '') },
    { name: 'location', text: output.location },
  ]);
}

export async function readContacts(access: Access): Promise<ContactRead> {
  const { read } = await readLists(access, false);
  const { profiles } = access.hasToken ? WITH_TOKEN : WITHOUT_TOKEN;
  // Blocked people first, as a link to them closes doors. Then the closest, and always the same ones.
  const rank = ({ facts }: Contact) =>
    ['blocked', 'following', 'follower'].map((tie) => +!facts.includes(`github:${tie}`)).join('');
  const ranked = read.contacts.toSorted((a, b) => rank(a).localeCompare(rank(b)) || +a.id - +b.id);
  for (const contact of ranked.slice(0, profiles)) await addDetails(access, contact);
  return read;
}

export async function contactsStamp(access: Access): Promise<string> {
  return digest(await readLists(access, true));
}

export function tieCalls({ api, hasToken }: Access): TieCalls {
  return {
    /** A login can pass to somebody else, so the present one is looked up by the id. */
    async load(contact) {
      if (!hasToken || !/^\d+$/.test(contact)) throw unknownPerson();
      const { login } = parse(ListedUser, await api.get(`/user/${contact}`), 'A contact');
      const response = await api.attempt('GET', `/user/blocks/${login}`);
      if (!response.ok && response.status !== 404) throw failureOf(response, 'A block');
      return { localId: login, blocked: response.ok };
    },
    act(action, login) {
      if (action !== 'block' && action !== 'unblock') throw new SiteError('refused', action);
      return api.request(action === 'block' ? 'PUT' : 'DELETE', `/user/blocks/${login}`);
    },
  };
}
