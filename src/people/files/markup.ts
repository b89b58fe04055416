/** HTML and XML as a plain tree. Nothing is rendered, run or fetched. */

import { ContactFileError } from './error.ts';
import { checkStructure } from './limits.ts';
import { clean } from './text.ts';

export interface Element {
  /** In lower case, like the attributes' names. */
  name: string;
  attributes: Record<string, string>;
  children: (Element | string)[];
}

export interface Markup {
  root: Element;
  /** The root has its end tag, so the file was not cut off. */
  complete: boolean;
}

export async function parseMarkup(text: string, file: string, xmlMode: boolean): Promise<Markup> {
  const { Parser, parseDocument, DomUtils } = await import('htmlparser2');
  // DBLP's DTD, which is never fetched, defines HTML's names for accented letters.
  const withLetters = (piece: string): string =>
    piece.replace(/&[a-z]{2,8};/gi, (entity) => DomUtils.textContent(parseDocument(entity)));
  const document: Element = { name: '', attributes: {}, children: [] };
  const open = [document];
  let elements = 0;
  const parser = new Parser(
    {
      onopentag(name, attributes) {
        const element = { name, attributes, children: [] };
        open.at(-1)!.children.push(element);
        checkStructure(file, open.push(element) - 1, ++elements);
      },
      ontext: (piece) => open.at(-1)!.children.push(xmlMode ? withLetters(piece) : piece),
      onclosetag() {
        open.pop();
      },
    },
    { xmlMode, lowerCaseTags: true, lowerCaseAttributeNames: true },
  );
  parser.write(text);
  // Ending the parser closes whatever is still open, so this is the moment to look.
  const complete = open.length === 1;
  parser.end();
  const [first, second] = childElements(document);
  if (!first) throw new ContactFileError('file_unknown', { file });
  if (second && xmlMode) {
    const detail = `<${second.name}> follows </${first.name}>`;
    throw new ContactFileError('file_syntax', { file, syntax: 'XML', detail });
  }
  return { root: second ? document : first, complete };
}

export function childElements(parent: Element, name?: string): Element[] {
  return parent.children.filter(
    (child): child is Element => typeof child !== 'string' && (!name || child.name === name),
  );
}

/** The innermost elements below `parent` that pass the test. */
export function findAll(parent: Element, test: (element: Element) => boolean): Element[] {
  return childElements(parent).flatMap((child) => {
    const inner = findAll(child, test);
    return inner.length === 0 && test(child) ? [child] : inner;
  });
}

export function findByClass(parent: Element, name: string): Element[] {
  return findAll(parent, ({ attributes }) => !!attributes.class?.split(/\s+/).includes(name));
}

export function textOf(element: Element | undefined): string {
  const gather = (node: Element | string): string =>
    typeof node === 'string' ? node : node.children.map(gather).join('');
  return clean(element && gather(element));
}
