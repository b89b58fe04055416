import type { Expr, PeopleSet } from '../../policy/index.ts';
import { Avatar } from '../design/index.ts';
import { formatList, t } from '../i18n.ts';
import { namedPerson, ShowPeople } from '../people-dialog.tsx';
import { headcount, peopleIn } from './audience.ts';
import type { Compiled } from './draft.ts';
import { builtInName } from './wording/names.ts';

const SHOWN = 3;

export function Initials({ people }: { people: PeopleSet }) {
  return (
    <span class="rules-initials">
      {peopleIn(people, SHOWN).map(({ id, name }) => (
        <Avatar key={id} name={name} small />
      ))}
    </span>
  );
}

/** Initials with a count, or with the names where they are few. It opens the whole list. */
export function Faces({ people, named }: { people: PeopleSet; named?: boolean }) {
  const count = t('rules_contacts', { count: people.size });
  const isNamed = named && people.size <= SHOWN;
  return (
    <div class="rules-faces" data-testid="faces">
      <Initials people={people} />
      <ShowPeople
        title={count}
        label={isNamed ? formatList(peopleIn(people).map(({ name }) => name)) : count}
        people={() => peopleIn(people).map(namedPerson)}
      />
    </div>
  );
}

/** Who is in a people expression today. */
export function Members({ expr, compiled }: { expr: Expr; compiled: Compiled }) {
  if (builtInName(expr, compiled.outline)) return null;
  const { sure, unsure } = headcount(expr, compiled.policy);
  return (
    <div class="row tight small muted" data-testid="members">
      {sure.isEmpty ? <span>{t('rules_no_contacts')}</span> : <Faces people={sure} />}
      {unsure > 0 && <span>{t('rules_perhaps_more', { count: unsure })}</span>}
    </div>
  );
}
