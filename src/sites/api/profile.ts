/** Facts, claims and items from the profiles and posts that an API shows. */
import type { Claim } from '../../people/contact.ts';
import type { Item } from '../../plan/site-state.ts';

/** Profile fields have free names. These are the usual ones for the facts that a policy can use. */
const ATTRIBUTE_NAMES: Record<string, RegExp> = {
  location: /^(location|city|based in|lives in|ort|wohnort|standort|stadt)$/i,
  employer: /^(employer|company|work|works at|affiliation|arbeitgeber|firma|arbeit)$/i,
  interest: /^(interests?|hobbies|interessen|hobbys)$/i,
};

const LABEL_LENGTH = 80;

/** How many of the newest posts are audited. Each visit reads them again. */
export const MAX_POSTS = 1000;

export function attributesIn(fields: { name: string; text: string }[]): string[] {
  return fields.flatMap(({ name, text }) => {
    const words = name.replace(/[^\p{L} ]/gu, '').trim();
    const kind = Object.entries(ATTRIBUTE_NAMES).find(([, names]) => names.test(words))?.[0];
    if (!kind) return [];
    const values = (kind === 'interest' ? text.split(/[,;#]/) : [text]).map((each) => each.trim());
    return values.filter(Boolean).map((value) => `${kind}:${value}`);
  });
}

export function webAddress(text: string | null | undefined): string | undefined {
  return text && /^https?:\/\//i.test(text) && URL.canParse(text) ? text : undefined;
}

export function linkClaims(addresses: string[]): Claim[] {
  return [...new Set(addresses)].filter(webAddress).map((url) => ({ kind: 'link', url }));
}

interface Post {
  id: string;
  text: string;
  url: string | undefined;
  /** `image`, `video`… */
  media: string[];
  tags: string[];
}

export function postItem({ id, text, url, media, tags }: Post): Item {
  const facts = ['post'];
  if (media.includes('image')) facts.push('picture');
  if (media.includes('video') || media.includes('gifv')) facts.push('video');
  facts.push(...tags.map((tag) => `tag:${tag}`));
  const label = [...text.replace(/\s+/g, ' ').trim()].slice(0, LABEL_LENGTH).join('');
  return { id, facts, label, url };
}
