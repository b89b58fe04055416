/** Where a card lies in a pod. Other people's Hedgerow relies on this: see docs/solid.md. */

export const FOLDER = 'hedgerow/';
export const INDEX = 'index';
export const LEDGER = 'ledger';
/** After the name of a file's description, it gives that of the file's content. */
export const CONTENT = '-content';
export const PART_NAME = /^[\da-f]{32}(?:-content)?$/;

export const SEE_ALSO = 'http://www.w3.org/2000/01/rdf-schema#seeAlso';
export const STORAGE = 'http://www.w3.org/ns/pim/space#storage';

/** A name that tells nothing of what it names. */
export function newName(): string {
  return crypto.randomUUID().replaceAll('-', '');
}
