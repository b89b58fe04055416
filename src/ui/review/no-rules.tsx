import { LinkButton, Notice } from '../design/index.ts';
import { t } from '../i18n.ts';
import { href } from '../router.ts';
import { policyText } from '../state.ts';

export function NoRules() {
  if (policyText.value.trim() !== '') return null;
  const choose = (
    <LinkButton small variant="primary" href={href('welcome')} data-testid="choose-starter">
      {t('review_choose_rules')}
    </LinkButton>
  );
  return <Notice actions={choose}>{t('review_no_rules')}</Notice>;
}
