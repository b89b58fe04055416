import { useMemo, useState } from 'preact/hooks';
import { Avatar, Button, Card } from '../design/index.ts';
import { t } from '../i18n.ts';
import { reachLabel, settingLabel } from '../labels.ts';
import type { Planned } from '../plans.ts';
import { Details } from './details.tsx';
import { prioritiesOf, type Finding } from './findings.ts';
import { FixButton } from './fix-button.tsx';
import { adviceText } from './wording.ts';

const SHOWN_AT_FIRST = 3;

function Priority({ finding }: { finding: Finding }) {
  const [isOpen, setOpen] = useState(false);
  const {
    planned: { site },
    entries: [entry],
  } = finding;
  const name = settingLabel(site.id, entry.setting.id);
  const title = `${name} · ${site.name}`;
  return (
    <li class="row priority" data-testid="priority">
      <Avatar square name={site.name} />
      <div class="grow">
        <h3>
          {name} <span class="priority-site">· {site.name}</span>
        </h3>
        <p class="small muted">
          {t('exposure_gets_in', { who: reachLabel(entry.leak) })} {adviceText(finding)}
        </p>
      </div>
      <div class="row tight">
        <Button
          small
          variant="quiet"
          aria-label={`${t('exposure_details')}: ${title}`}
          onClick={() => setOpen(true)}
        >
          {t('exposure_details')}
        </Button>
        <FixButton finding={finding} />
      </div>
      {isOpen && <Details title={title} findings={[finding]} onClose={() => setOpen(false)} />}
    </li>
  );
}

export function Priorities({ plans }: { plans: Planned[] }) {
  const [showsAll, setShowsAll] = useState(false);
  const all = useMemo(() => prioritiesOf(plans), [plans]);
  if (all.length === 0) return null;
  const toggle = all.length > SHOWN_AT_FIRST && (
    <Button small variant="quiet" aria-expanded={showsAll} onClick={() => setShowsAll(!showsAll)}>
      {showsAll ? t('exposure_show_fewer') : t('exposure_show_all', { count: all.length })}
    </Button>
  );
  return (
    <Card title={t('exposure_priorities')} actions={toggle}>
      <ol class="divided">
        {(showsAll ? all : all.slice(0, SHOWN_AT_FIRST)).map((finding) => (
          <Priority
            key={`${finding.planned.connection.id} ${finding.entries[0].setting.id}`}
            finding={finding}
          />
        ))}
      </ol>
    </Card>
  );
}
