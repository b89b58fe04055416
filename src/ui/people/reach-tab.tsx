/** For each category and site: how many of its people have no known account there. */
import type { Category } from '../../people/categories.ts';
import { Badge, Card, Empty, LinkButton } from '../design/index.ts';
import { formatNumber, t } from '../i18n.ts';
import { siteName } from '../labels.ts';
import { href } from '../router.ts';
import { connections } from '../state.ts';
import { categoryLabel } from './labels.ts';
import { categories, viewHref } from './state.ts';

function Row({ category, sites }: { category: Category; sites: string[] }) {
  const { size } = categories.value.members(category);
  const isOpen = categories.value.mayHaveMore(category);
  return (
    <tr data-testid="reach-row">
      <th scope="row">
        <a href={viewHref({ category: category.id })}>{categoryLabel(category)}</a>
      </th>
      <td>{isOpen ? t('people_at_least', { count: size }) : formatNumber(size)}</td>
      {sites.map((site) => {
        const count = categories.value.missingOn(category, site).size;
        return (
          <td key={site}>
            {count > 0 ? (
              <a class="people-missing" href={viewHref({ category: category.id, missing: site })}>
                <Badge tone="warn" icon="question">
                  {t('people_reach_missing', { count })}
                </Badge>
              </a>
            ) : size > 0 ? (
              <Badge tone={isOpen ? 'neutral' : 'good'} icon="check">
                {t(isOpen ? 'people_reach_so_far' : 'people_reach_all')}
              </Badge>
            ) : (
              <span class="muted">–</span>
            )}
          </td>
        );
      })}
    </tr>
  );
}

export function ReachTab() {
  const sites = [...new Set(connections.value.map(({ site }) => site))];
  if (sites.length === 0) {
    return (
      <Card>
        <Empty
          icon="globe"
          title={t('people_reach_no_sites')}
          actions={<LinkButton href={href('sites')}>{t('people_turn_on_site')}</LinkButton>}
        >
          {t('people_reach_lead')}
        </Empty>
      </Card>
    );
  }
  return (
    <Card title={t('people_reach_title')} lead={t('people_reach_lead')}>
      <div class="people-table" role="group" aria-label={t('people_reach_title')} tabIndex={0}>
        <table>
          <thead>
            <tr>
              <th scope="col">{t('people_category')}</th>
              <th scope="col">{t('nav_people')}</th>
              {sites.map((site) => (
                <th key={site} scope="col">
                  {siteName(site)}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {categories.value.all.map((category) => (
              <Row key={category.id} category={category} sites={sites} />
            ))}
          </tbody>
        </table>
      </div>
    </Card>
  );
}
