import { LinkButton } from '../design/index.ts';
import { t } from '../i18n.ts';
import type { Planned } from '../plans.ts';
import { href } from '../router.ts';

/** How much of the profile a site holds, and the way to more. */
export function Published({ connection, plan }: Planned) {
  if (!connection.readAt) return null;
  const own = plan.settings.filter(({ item }) => item?.editions);
  const count = new Set(own.map(({ item }) => item?.id)).size;
  const held = new Set(
    own.flatMap(({ item, reading }) => (reading?.value.edition ? item?.id : [])),
  );
  const hasOffers = plan.changes.some(({ ticked }) => !ticked);
  return (
    <div class="row tight" data-testid="published">
      <p class="grow small muted">
        {count > 0 ? t('sites_published', { count, held: held.size }) : t('sites_published_empty')}
      </p>
      <LinkButton small href={href('profile')}>
        {t('sites_published_edit')}
      </LinkButton>
      {hasOffers && (
        <LinkButton
          small
          variant="primary"
          href={href('review', { connection: connection.id })}
          data-testid="to-publish"
        >
          {t('sites_published_review')}
        </LinkButton>
      )}
    </div>
  );
}
