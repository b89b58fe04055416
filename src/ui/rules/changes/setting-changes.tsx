import { useEffect, useState } from 'preact/hooks';
import type { Policy } from '../../../policy/index.ts';
import { planConnection } from '../../../sync/planning.ts';
import { Badge } from '../../design/index.ts';
import { t } from '../../i18n.ts';
import { connectionLabel, errorText, settingLabel, valueLabel } from '../../labels.ts';
import type { Connection } from '../../../store/records.ts';
import { plans } from '../../plans.ts';
import { connections, directory, policy } from '../../state.ts';
import { useFirst } from '../first.tsx';
import { planDifference, type Difference } from '../model/plan-difference.ts';

function DifferenceItem({ site, difference }: { site: string; difference: Difference }) {
  const { setting, now, planned, posts, isExposed, isOptional } = difference;
  const [from, to] = [now, planned].map((value) => valueLabel(site, setting, value));
  return (
    <li class="small" data-testid="setting-change">
      <p>
        {settingLabel(site, setting)}
        {posts > 0 && <span class="muted"> · {t('rules_posts', { count: posts })}</span>}
      </p>
      <p class="muted">
        {planned ? t('rules_from_to', { from: from!, to: to! }) : t('rules_stays')}
        {isOptional && ` ${t('rules_optional')}`}
      </p>
      {isExposed && (
        <Badge tone="bad" icon="alert">
          {t('rules_stays_exposed')}
        </Badge>
      )}
    </li>
  );
}

function SiteChanges({
  connection,
  differences,
}: {
  connection: Connection;
  differences: Difference[];
}) {
  const [shown, more] = useFirst(differences, 4);
  return (
    <div class="stack tight">
      <h4>{connectionLabel(connection)}</h4>
      <ul class="plain-list stack">
        {shown.map((difference, index) => (
          <DifferenceItem key={index} site={connection.site} difference={difference} />
        ))}
      </ul>
      {more}
    </div>
  );
}

type Result = { connection: Connection; differences: Difference[] }[];

/** Planning is the slow part of the preview, so it follows the rest, one site at a time. */
async function compare(after: Policy, signal: AbortSignal): Promise<Result> {
  const result: Result = [];
  for (const { connection, plan } of plans.peek()) {
    await new Promise((resolve) => setTimeout(resolve));
    if (signal.aborted) break;
    const differences = planDifference(plan, planConnection(connection, after, directory.peek()));
    if (differences.length > 0) result.push({ connection, differences });
  }
  return result;
}

/** The settings that would be planned differently. */
export function SettingChanges({ after }: { after: Policy }) {
  const [done, setDone] = useState<{ after: Policy; result?: Result; error?: unknown }>();
  const hasSites = connections.value.length > 0;
  useEffect(() => {
    const work = new AbortController();
    compare(after, work.signal).then(
      (result) => work.signal.aborted || setDone({ after, result }),
      (error: unknown) => setDone({ after, error }),
    );
    return () => work.abort();
  }, [policy.value, after, connections.value, directory.value]);

  const { result, error } = done?.after === after ? done : { result: undefined, error: undefined };
  function status(): string | undefined {
    if (!hasSites) return t('rules_no_sites');
    if (error) return t('rules_plan_failed', { reason: errorText(error) });
    if (!result) return t('rules_planning');
    return result.length === 0 ? t('rules_no_setting_changes') : undefined;
  }
  return (
    <div class="stack" aria-busy={!result && !error} data-testid="setting-changes">
      <h3>{t('rules_settings')}</h3>
      {status() && <p class="small muted">{status()}</p>}
      {result?.map((each) => (
        <SiteChanges key={each.connection.id} {...each} />
      ))}
    </div>
  );
}
