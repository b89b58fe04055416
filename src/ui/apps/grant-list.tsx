import { valueText } from '../../profile/apps/names.ts';
import type { Grant } from '../../profile/apps/records.ts';
import { revokeGrant } from '../../store/apps.ts';
import { Badge, Button } from '../design/index.ts';
import { useAction, useStored } from '../hooks.ts';
import { t } from '../i18n.ts';
import { namesLabel } from '../labels.ts';
import { store } from '../state.ts';
import { topicLabel, untilLabel, whoLabel } from './labels.ts';

function GrantRow({ grant, values }: { grant: Grant; values: Map<string, string> }) {
  const { id, effect, action, topic, only, overrides, who, until } = grant;
  const revoke = useAction(() => revokeGrant(store, id));
  // A profile value's key is its topic, a space, and its text.
  const texts = only?.map((key) => values.get(key) ?? key.slice(key.indexOf(' ') + 1));
  const facts = [
    texts ? t('apps_only', { values: namesLabel(texts) }) : t('apps_all_values'),
    'category' in who && whoLabel(who),
    untilLabel(until),
  ];
  const tone = (until ?? Infinity) <= Date.now() ? 'neutral' : effect === 'allow' ? 'good' : 'bad';
  return (
    <li class="row spread" data-testid="grant">
      <div class="stack tight grow">
        <div class="row tight">
          <Badge tone={tone} icon={effect === 'allow' ? 'check' : 'close'}>
            {t(`apps_grant_${effect}_${action}`)}
          </Badge>
          <strong>{topicLabel(topic)}</strong>
          {overrides && <Badge tone="info">{t('apps_verdict_exception')}</Badge>}
        </div>
        <p class="small muted">{facts.filter(Boolean).join(' · ')}</p>
      </div>
      <Button small busy={revoke.busy} onClick={revoke.run} data-testid={`revoke-${topic}`}>
        {t(effect === 'allow' ? 'apps_revoke' : 'apps_lift')}
        <span class="visually-hidden">: {topicLabel(topic)}</span>
      </Button>
    </li>
  );
}

export function GrantList({ grants }: { grants: Grant[] }) {
  const stored = useStored(['statements'], ({ database }) => database.getAll('statements'));
  if (!stored) return null;
  const values = new Map(stored.map(({ id, object }) => [id, valueText(object)]));
  return (
    <ul class="divided apps-lines" data-testid="grants">
      {grants
        .toSorted((a, b) => b.at - a.at || a.topic.localeCompare(b.topic))
        .map((grant) => (
          <GrantRow key={grant.id} grant={grant} values={values} />
        ))}
    </ul>
  );
}
