import { ME, shorten } from '../../profile/apps/names.ts';
import type { Row } from '../../profile/apps/review.ts';
import { formatDateTime, t } from '../i18n.ts';
import { appName } from './labels.ts';

/** A statement's metadata, in one line. */
export function StatementFacts({ statement }: { statement: NonNullable<Row['statement']> }) {
  const { subject, creator, confidence, validFrom, validUntil } = statement;
  const facts = [
    subject !== ME && t('apps_fact_about', { subject: shorten(subject) }),
    t('apps_fact_creator', { app: appName(creator) }),
    confidence !== undefined && t('apps_fact_confidence', { confidence }),
    validFrom !== undefined && t('apps_fact_from', { time: formatDateTime(validFrom) }),
    validUntil !== undefined && t('apps_fact_until', { time: formatDateTime(validUntil) }),
  ];
  return <p class="small muted">{facts.filter(Boolean).join(' · ')}</p>;
}
