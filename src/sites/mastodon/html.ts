import { Parser } from 'htmlparser2';

/** The words of a bio, field or post, and the addresses that its author wrote out. */
export function readHtml(html: string): { text: string; links: string[] } {
  let text = '';
  const links: string[] = [];
  new Parser({
    ontext: (words) => (text += words),
    onopentag(name, { href, class: classes = '' }) {
      if (name === 'p' || name === 'br') text += ' ';
      // Partners mention each other in their bios. That must not pass for one person's two accounts.
      if (name === 'a' && href && !/\b(mention|hashtag)\b/.test(classes)) links.push(href);
    },
  }).end(html);
  return { text: text.trim(), links };
}
