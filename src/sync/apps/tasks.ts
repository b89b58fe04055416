/** What the engine can be asked. */
import { accessOf, answer, review, type Question } from '../../profile/apps/answer.ts';
import { checkDocument } from '../../profile/apps/documents.ts';
import type { Holdings } from '../../profile/apps/holdings.ts';
import { checkConsistency, ownerQuery, policyAsPpo } from '../../profile/apps/owner.ts';
import type { Wanted } from './holdings.ts';

type Load = (wanted?: Wanted) => Promise<Holdings>;

export const tasks = {
  answer: async (load: Load, question: Question) => answer(await load(), question),
  review: async (load: Load, question: Question) => review(await load(), question),
  access: async (load: Load, { origin }: { origin: string }) => accessOf(await load(), origin),
  checkDocument: async (load: Load, { text }: { text: string }) =>
    checkDocument(await load({ people: true, documents: false }), text),
  ownerQuery: async (load: Load, { sparql }: { sparql: string }) =>
    ownerQuery(await load({ people: true }), sparql),
  checkConsistency: async (load: Load, _input: object) =>
    checkConsistency(await load({ people: true })),
  exportPpo: async (load: Load, { owner }: { owner: string }) =>
    policyAsPpo(await load({ people: true, documents: false }), owner),
};

export type Tasks = typeof tasks;
