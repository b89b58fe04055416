import { useMemo } from 'preact/hooks';
import type { Source, SourcedContact } from '../../people/contact.ts';
import { Badge } from '../design/index.ts';
import { capitalize, formatNumber, t } from '../i18n.ts';
import { factLabel } from '../labels.ts';
import { peopleRecords } from '../state.ts';

/** Each list that a source gave, with its size. A key that ends in a colon stands for many. */
function listsOf(source: Source, contacts: SourcedContact[]) {
  const counts = new Map<string, number>();
  for (const contact of contacts) {
    if (contact.source !== source.id) continue;
    for (const fact of contact.facts) counts.set(fact, (counts.get(fact) ?? 0) + 1);
  }
  return Object.entries(source.coverage)
    .flatMap(([key, coverage]) => {
      const facts = key.endsWith(':')
        ? [...counts.keys()].filter((fact) => fact.startsWith(key) && !(fact in source.coverage))
        : [key];
      return facts.map((fact) => ({ fact, coverage, count: counts.get(fact) ?? 0 }));
    })
    .sort((a, b) => b.count - a.count);
}

export function ContactLists({ connection }: { connection: string }) {
  const { sources, contacts } = peopleRecords.value;
  const source = sources.find(({ id }) => id === connection);
  const lists = useMemo(() => (source ? listsOf(source, contacts) : []), [source, contacts]);
  if (lists.length === 0) return <p class="small muted">{t('sites_no_contacts')}</p>;
  return (
    <div class="stack tight">
      <ul class="contact-lists plain-list row tight" aria-label={t('sites_contacts')}>
        {lists.map(({ fact, coverage, count }) => (
          <li key={fact} data-testid="contact-list" data-fact={fact} data-coverage={coverage}>
            <strong>{formatNumber(count)}</strong>{' '}
            <span class="small muted">{capitalize(factLabel(fact.replace(/^[^:]+/, 'here')))}</span>{' '}
            {coverage === 'partial' && <Badge tone="warn">{t('sites_partial')}</Badge>}
          </li>
        ))}
      </ul>
      <p class="small muted">
        {t(
          lists.some(({ coverage }) => coverage === 'partial')
            ? 'sites_some_partial'
            : 'sites_all_whole',
        )}
      </p>
    </div>
  );
}
