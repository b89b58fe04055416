import type { Person } from '../../../people/directory.ts';
import { PersonLine } from '../identity.tsx';

export function PairLine({ people }: { people: Person[] }) {
  return (
    <span class="people-pair">
      {people.map((person) => (
        <PersonLine key={person.id} person={person} />
      ))}
    </span>
  );
}
