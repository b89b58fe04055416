/** The second step of a choice: which category, or which contact. */
import { normalize } from '../../policy/index.ts';
import { CONTACT_FACT, personFact } from '../../profile/card/things.ts';
import { Notice, SelectField } from '../design/index.ts';
import { language, t } from '../i18n.ts';
import { href } from '../router.ts';
import { ExpressionField } from '../rules/builder/expression-field.tsx';
import { peopleRecords } from '../state.ts';
import type { Choice } from './choice.ts';
import { compiled } from './state.ts';

interface WhomProps {
  choice: Choice;
  isMissed: boolean;
  onChange(choice: Choice): void;
}

function OneContact({ choice: { level, people }, isMissed, onChange }: WhomProps) {
  const picked = people?.kind === 'fact' ? people.fact : '';
  const options = peopleRecords.value.contacts
    .filter(({ facts }) => facts.includes(CONTACT_FACT))
    // Names can be copied, so the WebID stands beside each.
    .map(({ id, name }) => ({ value: personFact(id), label: name === id ? id : `${name} (${id})` }))
    .sort((a, b) => a.label.localeCompare(b.label, language));
  if (options.length === 0) {
    return (
      <Notice tone={isMissed ? 'warn' : 'info'}>
        {t('profile_no_webid_contacts')} <a href={href('people')}>{t('profile_go_to_people')}</a>
      </Notice>
    );
  }
  return (
    <SelectField
      label={t('profile_which_contact')}
      error={isMissed && !picked ? t('profile_pick_contact') : undefined}
      value={options.find(({ value }) => normalize(value) === normalize(picked))?.value ?? ''}
      options={[{ value: '', label: t('profile_pick_contact') }, ...options]}
      onChange={(fact) => onChange({ level, people: fact ? { kind: 'fact', fact } : undefined })}
      data-testid="one-contact"
    />
  );
}

export function Whom(props: WhomProps) {
  const { level, people } = props.choice;
  if (level === 'person') return <OneContact {...props} />;
  if (level !== 'category') return null;
  return (
    <ExpressionField
      side="people"
      expr={people}
      compiled={compiled.value}
      isMissed={props.isMissed}
      onChange={(expr) => props.onChange({ level, people: expr })}
    />
  );
}
