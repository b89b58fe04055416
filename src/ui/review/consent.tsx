import { accountKey } from '../../people/contact.ts';
import type { Change } from '../../plan/plan.ts';
import { Button, Checkbox, Notice } from '../design/index.ts';
import { useAction } from '../hooks.ts';
import { t } from '../i18n.ts';
import { namesLabel } from '../labels.ts';
import { ShowPeople, type Named } from '../people-dialog.tsx';
import type { Planned } from '../plans.ts';
import { setUseLists } from '../sites/turn-on.ts';
import { directory } from '../state.ts';
import { tick, ticks } from './choices.ts';
import { consentId } from './rows.ts';

export function namedContact(site: string, id: string): Named {
  const person = directory.value.personOf(accountKey({ site, id }));
  const contact = person?.contacts.find((each) => each.site === site && each.id === id);
  return { id, name: person?.name ?? id, handle: contact?.handle ?? '' };
}

/** Names the people whom a change would tell the site about, and asks for a yes of its own. */
export function Consent({
  planned: { connection, site, plan },
  change,
}: {
  planned: Planned;
  change: Change;
}) {
  const refuse = useAction(() => setUseLists(connection.id, false));
  if (!change.consent) return null;
  const id = consentId(plan, change);
  const people = change.consent.contacts.map((contact) => namedContact(site.id, contact));
  const params = {
    site: site.name,
    names:
      namesLabel(
        people.map(({ name }) => name),
        8,
      ) || t('ui_people_nobody'),
  };
  const kind = `${change.action ? 'action' : 'list'}_${change.consent.public ? 'public' : 'private'}`;
  return (
    <Notice tone="warn" icon="people" data-testid="consent-notice">
      <div class="stack">
        <p>
          {t(site.profileItems ? `${site.id}_consent` : `review_consent_${kind}`, params)}{' '}
          {people.length > 0 && (
            <ShowPeople title={t('review_consent_title', params)} people={() => people} />
          )}
        </p>
        <div class="row spread">
          <Checkbox
            label={t(
              site.profileItems ? `${site.id}_consent_agree` : 'review_consent_agree',
              params,
            )}
            checked={ticks.value.get(id) ?? false}
            onChange={(on) => tick([id], on)}
            data-testid="consent"
          />
          {/* Without lists, a profile could be shared only with everyone. */}
          {!change.action && !site.profileItems && (
            <Button small onClick={refuse.run} data-testid="refuse-lists">
              {t('review_consent_refuse')}
            </Button>
          )}
        </div>
      </div>
    </Notice>
  );
}
