import { after } from '../policy/facts.ts';
import { gatherAccounts } from './account.ts';
import { toCsv } from './csv.ts';
import type { Person } from './directory.ts';

const HEADER = [
  'Name',
  'E-mail Address',
  'Phone',
  'Categories',
  'Communities',
  'Trust',
  'Accounts',
  'Other facts',
];

/** One row a person. Several values in a cell are separated by semicolons. */
export function peopleCsv(people: Person[]): string {
  const rows = people.map(({ name, contacts, facts, trust }) => [
    name,
    cell(contacts.flatMap(({ emails }) => emails ?? [])),
    cell(contacts.flatMap(({ phones }) => phones ?? [])),
    cell(facts.flatMap((fact) => after('group:', fact) ?? [])),
    cell(facts.flatMap((fact) => after('community:', fact) ?? [])),
    trust,
    cell(
      [...gatherAccounts(contacts).values()].map((one) => `${one.site}:${one.handle ?? one.id}`),
    ),
    cell(facts.filter((fact) => !/^(?:group|community):/.test(fact))),
  ]);
  return toCsv([HEADER, ...rows]);
}

function cell(values: string[]): string {
  return [...new Set(values)].join('; ');
}
