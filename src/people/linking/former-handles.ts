import { isHandleOnly, plainHandle } from '../account.ts';
import type { AccountRef, Contact, Source } from '../contact.ts';

/** Beyond this many, a source forgets the oldest. */
const MAX_REMEMBERED = 20_000;

/** The source as it is stored after a read: it remembers each handle that has left its account. */
export function withFormerHandles(
  source: Source,
  earlier: Source | undefined,
  before: Contact[],
  after: Contact[],
): Source {
  const remembered = new Map(
    [...(earlier?.formerHandles ?? []), ...holdings(before)].map((held) => [keyOf(held), held]),
  );
  for (const held of holdings(after)) remembered.delete(keyOf(held));
  const { formerHandles: _, ...rest } = source;
  if (remembered.size === 0) return rest;
  return { ...rest, formerHandles: [...remembered.values()].slice(-MAX_REMEMBERED) };
}

function holdings(contacts: Contact[]): Required<AccountRef>[] {
  return contacts.flatMap(({ site, id, handle: written }) => {
    const handle = plainHandle(written);
    return handle && !isHandleOnly({ id }) ? [{ site, id, handle }] : [];
  });
}

function keyOf({ site, id, handle }: Required<AccountRef>): string {
  return `${site} ${id} ${handle}`;
}
