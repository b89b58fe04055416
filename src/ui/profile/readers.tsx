/** Who gets an item, in words. */
import { Badge, Icon } from '../design/index.ts';
import type { IconName } from '../design/index.ts';
import { capitalize, formatList, t } from '../i18n.ts';
import type { Compiled } from '../rules/draft.ts';
import { Faces } from '../rules/faces.tsx';
import { builtInName, unclosed } from '../rules/wording/names.ts';
import { peoplePhrase } from '../rules/wording/people.ts';
import { statementText } from '../rules/wording/sentence.ts';
import type { AppliedRule } from '../../policy/index.ts';
import type { Reach, Readers } from './reach.ts';

function phraseOf({ stranger, people }: Readers, { outline }: Compiled): string {
  if (stranger) return t(`profile_reach_${stranger}`);
  const phrases = people.map((each) => unclosed(peoplePhrase(each, outline)));
  return phrases.length > 0 ? formatList([...new Set(phrases)]) : t('ui_people_me');
}

/** "Your group “Family”", and a hint where that is not the whole truth. */
export function headlineOf(reach: Reach, compiled: Compiled): string {
  const { full, denies } = reach;
  const who = capitalize(phraseOf(full, compiled));
  const isCut = full.people.length > 0 && denies.some(({ inTime }) => inTime);
  return isCut ? t('profile_with_exceptions', { who }) : who;
}

export function iconOf({ full }: Reach): IconName {
  return full.stranger ? 'globe' : full.people.length > 0 ? 'people' : 'lock';
}

function isTimed({ statement }: AppliedRule): boolean {
  return 'things' in statement && Boolean(statement.from ?? statement.until ?? statement.during);
}

interface ReachProps {
  reach: Reach;
  compiled: Compiled;
}

/** All that the headline leaves out. `inFull`: the governing rules too, however plain they are. */
export function ReachNotes({ reach, compiled, inFull }: ReachProps & { inFull?: boolean }) {
  const { full, preview, grants, denies } = reach;
  const isClosed = (rule: AppliedRule) =>
    ['me', 'nobody'].includes(builtInName(rule.statement.people, compiled.outline) ?? '');
  const rules = [
    ...grants.filter((rule) => inFull || (isTimed(rule) && !isClosed(rule))),
    ...denies,
  ];
  return (
    <div class="stack tight small muted" data-testid="reach-notes">
      {!full.stranger &&
        full.people.length > 0 &&
        (full.contacts.isEmpty ? (
          <p>{t('rules_no_contacts')}</p>
        ) : (
          <Faces people={full.contacts} named />
        ))}
      {preview && preview.people.length > 0 && full.stranger !== 'logged_out' && (
        <p>{t('profile_previewers', { who: phraseOf(preview, compiled) })}</p>
      )}
      {rules.map(({ line, statement }) => (
        <p key={line} class="profile-rule">
          <Icon name="rules" />
          {statementText(statement, compiled.outline)}
        </p>
      ))}
      {full.stranger && denies.length > 0 && <p>{t('profile_can_pose')}</p>}
      {reach.isSelfDeclared && (
        <p>
          <Badge tone="warn" icon="alert">
            {t('profile_self_declared')}
          </Badge>
        </p>
      )}
    </div>
  );
}

/** In a dialog: what holds once it is saved. */
export function Outcome({ reach, compiled }: ReachProps) {
  return (
    <div class="profile-outcome stack tight" role="status" data-testid="outcome">
      <span class="small muted">{t('profile_outcome')}</span>
      <strong class="profile-rule">
        <Icon name={iconOf(reach)} />
        {headlineOf(reach, compiled)}
      </strong>
      <ReachNotes reach={reach} compiled={compiled} inFull />
    </div>
  );
}
