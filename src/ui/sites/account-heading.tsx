import type { ComponentChildren } from 'preact';
import type { Connection } from '../../store/records.ts';
import { Avatar } from '../design/index.ts';
import { formatAgo, t } from '../i18n.ts';
import { siteName } from '../labels.ts';

function lastRead({ readAt }: Connection): string {
  return readAt ? t('sites_read_when', { when: formatAgo(readAt) }) : t('sites_never_read');
}

export function AccountHeading({
  connection,
  children,
}: {
  connection: Connection;
  children?: ComponentChildren;
}) {
  const name = siteName(connection.site);
  return (
    <header class="row">
      <Avatar square name={name} />
      <div class="grow">
        <h2 id={connection.id} tabIndex={-1}>
          {name}
        </h2>
        <p class="small muted">
          {connection.account.handle} · {lastRead(connection)}
        </p>
      </div>
      {children}
    </header>
  );
}
