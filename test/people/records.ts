/** Short ways to write stored records. A contact's source is its site, unless it says otherwise. */

export function contact(key, name, rest = {}) {
  const colon = key.indexOf(':');
  const site = key.slice(0, colon);
  return { site, id: key.slice(colon + 1), name, facts: [], source: site, ...rest };
}

export function source(id, coverage = {}, rest = {}) {
  const kind = id.startsWith('file:') ? 'file' : 'site';
  return { id, kind, origin: id, label: id, readAt: 1000, coverage, ...rest };
}

export function decision(one, other, same, at = 1) {
  const [a, b] = [one, other].toSorted();
  return { a, b, same, at };
}

export function records(contacts, rest = {}) {
  const sources = [...new Set(contacts.map((one) => one.source))].map((id) => source(id));
  return { sources, contacts, notes: [], decisions: [], ...rest };
}

export function links(site, handle, kind = 'link') {
  return { kind, account: { site, handle } };
}

export function bluesky(id, name, handle, ...claims) {
  return contact(`bluesky:did:plc:${id}`, name, { handle, claims });
}

export function mastodon(user, name, ...claims) {
  const handle = `${user}@social.example`;
  return contact(`mastodon:https://social.example/users/${user}`, name, { handle, claims });
}

export function entry(id, name, rest = {}) {
  return contact(`addressbook:${id}`, name, rest);
}

export function linkedin(handle, name, rest = {}) {
  return contact(`linkedin:handle:${handle}`, name, { handle, ...rest });
}

export function keyOf({ site, id }) {
  return `${site}:${id}`;
}
