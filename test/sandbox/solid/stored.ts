/** What a pod holds, found as docs/solid.md lays it out and with none of the product's code. */
import type { PodAccount } from './account.ts';

export interface PodDocument {
  item: string;
  url: string;
  content: string;
  rulesUrl: string;
  rules: string;
}

export function rulesUrlOf({ headers }: Response): string {
  return /<([^>]+)>; rel="acl"/.exec(headers.get('link')!)![1]!;
}

export async function documentsOf(
  { pod, fetch }: PodAccount,
  setting: string,
): Promise<PodDocument[]> {
  const ledger = await fetch(`${pod}hedgerow/ledger`);
  const items: { id: string; name: string }[] = ledger.ok ? (await ledger.json()).items : [];
  const isOfFile = setting === 'file' || setting === 'description';
  const documents: PodDocument[] = [];
  for (const { id, name } of items) {
    if (isOfFile ? !id.startsWith('file-') : id !== setting) continue;
    const url = `${pod}hedgerow/${name}${setting === 'file' ? '-content' : ''}`;
    const response = await fetch(url);
    if (!response.ok) continue;
    const rulesUrl = rulesUrlOf(response);
    const rules = await (await fetch(rulesUrl)).text();
    documents.push({ item: id, url, content: await response.text(), rulesUrl, rules });
  }
  return documents;
}
