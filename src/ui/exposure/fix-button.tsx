import { LinkButton } from '../design/index.ts';
import { t } from '../i18n.ts';
import { href } from '../router.ts';
import { fixOf, type Finding } from './findings.ts';

/** Leads to the one change in Review, where the user sees all that it does before it is made. */
export function FixButton({ finding }: { finding: Finding }) {
  const fix = fixOf(finding);
  if (!fix) return null;
  const params = { connection: finding.planned.connection.id, setting: fix.target.setting };
  return (
    <LinkButton small href={href('review', params)} data-testid="fix">
      {t('exposure_fix_button')}
    </LinkButton>
  );
}
