import { useState } from 'preact/hooks';
import type { Person } from '../people/directory.ts';
import type { Crowd } from '../plan/plan.ts';
import { Avatar, Dialog, VirtualList } from './design/index.ts';
import { formatList, t } from './i18n.ts';
import { crowdLabel, isOpenToAll, NAMES_SHOWN, reachLabel } from './labels.ts';

export interface Named {
  id: string;
  name: string;
  /** Names can be copied, so the account stands beside each. */
  handle: string;
}

export function namedPerson({ id, name, contacts }: Person): Named {
  return { id, name, handle: formatList(contacts.flatMap(({ handle }) => handle ?? [])) };
}

/** A small link that opens a list of people, however long. */
export function ShowPeople({
  title,
  label = t('ui_show_who'),
  people,
}: {
  title: string;
  label?: string;
  people(): Named[];
}) {
  const [shown, setShown] = useState<Named[]>();
  return (
    <>
      <button
        type="button"
        class="link"
        onClick={() => setShown(people())}
        data-testid="show-people"
      >
        {label}
      </button>
      {shown && (
        <Dialog title={title} onClose={() => setShown(undefined)}>
          <VirtualList label={title} items={shown} itemKey={({ id }) => id} rowHeight={48}>
            {({ name, handle }) => (
              <div class="row list-row">
                <Avatar name={name} />
                <div class="grow">
                  <div class="truncate">{name}</div>
                  <div class="truncate small muted">{handle}</div>
                </div>
              </div>
            )}
          </VirtualList>
        </Dialog>
      )}
    </>
  );
}

/** A crowd in words, with a way to see its people where they are too many to name. */
export function CrowdText({
  crowd,
  title,
  getsIn,
}: {
  crowd: Crowd;
  title: string;
  getsIn?: boolean;
}) {
  if (getsIn && isOpenToAll(crowd)) return <>{reachLabel(crowd)}</>;
  const hasMore = crowd.count > NAMES_SHOWN;
  return (
    <>
      {crowdLabel(crowd)}{' '}
      {hasMore && <ShowPeople title={title} people={() => crowd.people().map(namedPerson)} />}
    </>
  );
}
