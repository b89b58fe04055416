import type { Tally } from '../../plan/exposure.ts';
import { useStored } from '../hooks.ts';
import { formatDate, t } from '../i18n.ts';
import { sumOf } from './findings.ts';

const DAYS_SHOWN = 30;

/** A bar for each day with a record. Unknown settings stand on top, so they never read as progress. */
export function Trend({ today }: { today: Tally }) {
  const points = useStored(['trend'], (store) => store.database.getAll('trend')) ?? [];
  const midnight = new Date().setHours(0, 0, 0, 0);
  const days = [
    ...points
      .filter(({ at }) => at < midnight)
      .map(({ at, tallies }) => ({ at, ...sumOf(Object.values(tallies)) })),
    { at: midnight, ...today },
  ].slice(-DAYS_SHOWN);
  const most = Math.max(1, ...days.map(({ exposed, unknown }) => exposed + unknown));
  const height = (count: number) => ({ height: `${(count / most) * 100}%` });
  return (
    <figure class="trend stack tight" data-testid="trend">
      <figcaption class="small muted">{t('exposure_trend')}</figcaption>
      {days.length < 2 ? (
        <p class="trend-waiting small muted">{t('exposure_trend_waiting')}</p>
      ) : (
        <>
          <ol class="plain-list">
            {days.map(({ at, exposed, unknown }) => {
              const text = t('exposure_trend_day', { day: formatDate(at), exposed, unknown });
              return (
                <li key={at} title={text}>
                  <span class="visually-hidden">{text}</span>
                  <span class="trend-unknown" style={height(unknown)} />
                  <span class="trend-exposed" style={height(exposed)} />
                </li>
              );
            })}
          </ol>
          <div class="row spread small muted" aria-hidden="true">
            <span>
              {formatDate(days[0]!.at)}: {days[0]!.exposed}
            </span>
            <span>
              {t('exposure_today')}: {today.exposed}
            </span>
          </div>
        </>
      )}
    </figure>
  );
}
