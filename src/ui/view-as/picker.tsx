import { useMemo, useState } from 'preact/hooks';
import type { Stranger } from '../../plan/plan.ts';
import { searchFor } from '../../people/search.ts';
import { Avatar, Icon, TextField, VirtualList } from '../design/index.ts';
import { has, t } from '../i18n.ts';
import { relationLabel } from '../labels.ts';
import { accountsLine } from '../people/labels.ts';
import { alphabetical } from '../people/state.ts';
import { plans } from '../plans.ts';
import { href } from '../router.ts';
import { directory } from '../state.ts';
import { isStranger, type Viewer } from './view.ts';

/** Offered before the ties that only some sites have. */
const COMMON_KINDS = ['', 'signed_in', 'follower'];

/** By their one relation. The user picks whom they follow or befriend, so those are no strangers. */
export function strangerKinds(): string[] {
  const relations = plans.value.flatMap(({ site }) => site.relations);
  const unchosen = relations.filter(({ entry }) => entry !== 'chosen').map(({ name }) => name);
  const withWords = unchosen.filter((name) => has(`relation_${name}`));
  return [...new Set([...COMMON_KINDS, ...withWords])];
}

export function strangerOf(kind: string): Stranger {
  return { relations: kind ? [kind] : [] };
}

export function viewerName(viewer: Viewer): string {
  if (!isStranger(viewer)) return viewer.name;
  const [kind = ''] = viewer.relations;
  return COMMON_KINDS.includes(kind)
    ? t(`view_as_stranger_${kind || 'logged_out'}`)
    : t('view_as_stranger_among', { who: relationLabel(kind) });
}

export function ViewerAvatar({ viewer }: { viewer: Viewer }) {
  if (!isStranger(viewer)) return <Avatar name={viewer.name} />;
  return (
    <span class="avatar viewer-stranger">
      <Icon name={viewer.relations.length > 0 ? 'person' : 'globe'} />
    </span>
  );
}

function hrefOf(viewer: Viewer): string {
  return href(
    'view-as',
    isStranger(viewer) ? { stranger: viewer.relations.join() } : { person: viewer.id },
  );
}

function Choice({ viewer, current }: { viewer: Viewer; current: Viewer }) {
  return (
    <a
      class="viewer-choice"
      href={hrefOf(viewer)}
      aria-current={hrefOf(viewer) === hrefOf(current) || undefined}
      data-testid={
        isStranger(viewer) ? `viewer-${viewer.relations[0] ?? 'logged_out'}` : 'viewer-person'
      }
    >
      <ViewerAvatar viewer={viewer} />
      <span>
        <bdi>{viewerName(viewer)}</bdi>
        {!isStranger(viewer) && <span class="small muted truncate">{accountsLine(viewer)}</span>}
      </span>
    </a>
  );
}

function People({ current }: { current: Viewer }) {
  const [query, setQuery] = useState('');
  const { people } = directory.value;
  const order = alphabetical.value;
  const found = useMemo(() => {
    const all = order.map((position) => people[position]!);
    return query.trim() ? all.filter(searchFor(query)) : all;
  }, [order, query]);
  return (
    <>
      <TextField
        type="search"
        label={t('view_as_search')}
        placeholder={t('view_as_search_hint')}
        value={query}
        onChange={setQuery}
        data-testid="viewer-search"
      />
      <p class={found.length > 0 ? 'visually-hidden' : 'small muted'} role="status">
        {found.length > 0 ? t('view_as_found', { count: found.length }) : t('view_as_nobody')}
      </p>
      {found.length > 0 && (
        <VirtualList
          key={query}
          label={t('nav_people')}
          items={found}
          itemKey={({ id }) => id}
          rowHeight={52}
          maxHeight="var(--viewer-list-height)"
        >
          {(person) => <Choice viewer={person} current={current} />}
        </VirtualList>
      )}
    </>
  );
}

export function Picker({ current }: { current: Viewer }) {
  const choices = strangerKinds().map((kind) => (
    <li key={kind}>
      <Choice viewer={strangerOf(kind)} current={current} />
    </li>
  ));
  return (
    <section class="card stack viewer-picker" aria-label={t('view_as_pick')}>
      <ul class="plain-list">{choices.slice(0, COMMON_KINDS.length)}</ul>
      {choices.length > COMMON_KINDS.length && (
        <details class="disclosure small">
          <summary>{t('view_as_more_strangers')}</summary>
          <ul class="plain-list">{choices.slice(COMMON_KINDS.length)}</ul>
        </details>
      )}
      <People current={current} />
    </section>
  );
}
