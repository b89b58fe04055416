import type { Person } from '../../people/directory.ts';
import { Avatar } from '../design/index.ts';
import { capitalize, t } from '../i18n.ts';
import { factLabel, namesLabel } from '../labels.ts';
import { AccountLine } from './identity.tsx';
import { accountsOf, trustLabel } from './labels.ts';

const SHOWN_FACTS = 5;

/** One side of a comparison: who they are, and what the other side would come to share. */
export function PersonPanel({ person }: { person: Person }) {
  // The user's own groups open the most doors, so they come first.
  const isCircle = (fact: string): number => Number(/^(?:group|community):/.test(fact));
  const facts = person.facts
    .filter((fact) => !fact.startsWith('person:'))
    .sort((a, b) => isCircle(b) - isCircle(a))
    .map(factLabel);
  return (
    <div class="person-panel stack" data-testid="person-panel">
      <div class="person-line">
        <Avatar name={person.name} />
        <strong dir="auto">{person.name}</strong>
      </div>
      <ul class="plain-list stack tight">
        {accountsOf(person).map((account) => (
          <li key={account.key}>
            <AccountLine account={account} />
          </li>
        ))}
      </ul>
      {facts.length > 0 && (
        <p class="small muted">
          {capitalize(t('people_among', { facts: namesLabel(facts, SHOWN_FACTS) }))}
          {person.trust > 0 && ` ${t('people_trust_level', { level: trustLabel(person.trust) })}.`}
        </p>
      )}
    </div>
  );
}
