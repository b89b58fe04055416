/** Web apps have grants and rules of their own, which the picker does not set. */
import { isFile } from '../../profile/card/things.ts';
import type { Item } from '../../profile/card/things.ts';
import { Icon } from '../design/index.ts';
import { useStored } from '../hooks.ts';
import { formatList, t } from '../i18n.ts';

export function ToApps({ item }: { item: Item }) {
  const stored = useStored(['apps', 'grants', 'ruleDocuments'], async ({ database }) => ({
    grants: await database.getAll('grants'),
    hasRules: (await database.count('apps')) > 0 && (await database.count('ruleDocuments')) > 0,
  }));
  const topic = `field:${isFile(item) ? 'files' : item.id}`;
  const granted = (stored?.grants ?? [])
    .filter((grant) => grant.topic === topic && grant.effect === 'allow' && grant.action === 'read')
    .filter(({ until = Infinity }) => until > Date.now())
    .map(({ who }) =>
      'app' in who ? new URL(who.app).host : t('rules_quoted', { text: who.category }),
    );
  const notes = [
    granted.length > 0 && t('profile_app_grants', { apps: formatList([...new Set(granted)]) }),
    stored?.hasRules && t('profile_app_rules'),
  ];
  return (
    <div class="stack tight small muted" data-testid="to-apps">
      {notes.filter(Boolean).map((note) => (
        <p key={note} class="profile-rule">
          <Icon name="info" />
          {note}
        </p>
      ))}
    </div>
  );
}
