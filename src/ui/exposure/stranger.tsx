import { useState } from 'preact/hooks';
import type { StrangerView } from '../../sites/site.ts';
import { Badge, Button, Card } from '../design/index.ts';
import { useAction } from '../hooks.ts';
import { t } from '../i18n.ts';
import { connectionLabel, thingLabel } from '../labels.ts';
import type { Planned } from '../plans.ts';
import { ask, policy } from '../state.ts';

function Seen({ site, view: { thing, visible } }: { site: string; view: StrangerView }) {
  const { access, covered } = policy.value.decide(
    { facts: [thing, `on:${site}`] },
    { id: '', facts: [] },
  );
  const isRefused = visible && covered && access !== 'full';
  const key = isRefused
    ? 'exposure_stranger_refused'
    : `exposure_stranger_${visible ? 'visible' : 'hidden'}`;
  return (
    <Badge tone={isRefused ? 'bad' : 'neutral'} icon={visible ? 'eye' : 'lock'}>
      {t(key, { thing: thingLabel(thing) })}
    </Badge>
  );
}

function Look({ connection, site }: Planned) {
  const [views, setViews] = useState<StrangerView[]>();
  const look = useAction(async () => {
    setViews(undefined);
    setViews(await ask('lookAsStranger', { connection: connection.id }));
  }, site.id);
  const label = connectionLabel(connection);
  return (
    <li class="row">
      <div class="grow stack tight">
        <span>{label}</span>
        <div class="row tight announcer" role="status" data-testid={`stranger-view-${site.id}`}>
          {views?.map((view) => (
            <Seen key={view.thing} site={site.id} view={view} />
          ))}
          {views?.length === 0 && (
            <span class="small muted">{t('exposure_stranger_nothing', { site: site.name })}</span>
          )}
        </div>
      </div>
      <Button
        small
        icon="eye"
        busy={look.busy}
        onClick={look.run}
        aria-label={`${t('exposure_stranger_look')}: ${label}`}
        data-testid={`look-${site.id}`}
      >
        {t('exposure_stranger_look')}
      </Button>
    </li>
  );
}

export function StrangerCheck({ plans }: { plans: Planned[] }) {
  // Where the terms restrict automation, Hedgerow makes no calls of its own.
  const open = plans.filter(({ site }) => !site.restricted);
  if (open.length === 0) return null;
  return (
    <Card title={t('exposure_stranger')} lead={t('exposure_stranger_lead')}>
      <ul class="divided">
        {open.map((planned) => (
          <Look key={planned.connection.id} {...planned} />
        ))}
      </ul>
    </Card>
  );
}
