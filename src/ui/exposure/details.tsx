import type { ComponentChildren } from 'preact';
import { verdictOf } from '../../plan/exposure.ts';
import type { Crowd } from '../../plan/plan.ts';
import {
  Badge,
  Dialog,
  Disclosure,
  LinkButton,
  Notice,
  VerdictMark,
  VirtualList,
} from '../design/index.ts';
import { formatList, t } from '../i18n.ts';
import { isPost, settingLabel, settingText, thingLabel, valueLabel } from '../labels.ts';
import { CrowdText } from '../people-dialog.tsx';
import { href } from '../router.ts';
import { fixOf, thingsOf, type Finding } from './findings.ts';
import { FixButton } from './fix-button.tsx';
import {
  adviceText,
  caveatsText,
  postsText,
  readingText,
  reasoningText,
  rulesText,
} from './wording.ts';

function Fact({ term, children }: { term: string; children: ComponentChildren }) {
  return (
    <>
      <dt>{t(`exposure_${term}`)}</dt>
      <dd data-testid={`detail-${term}`}>{children}</dd>
    </>
  );
}

function Lines({ term, lines }: { term: string; lines: string[] }) {
  if (lines.length === 0) return null;
  return (
    <Fact term={term}>
      {lines.map((line) => (
        <p key={line}>{line}</p>
      ))}
    </Fact>
  );
}

function Who({ term, crowd, otherwise }: { term: string; crowd?: Crowd; otherwise?: string }) {
  if (!otherwise && crowd?.isEmpty) return null;
  return (
    <Fact term={term}>
      {crowd ? (
        <CrowdText
          crowd={crowd}
          title={t(`exposure_${term}`)}
          getsIn={term === 'now' || term === 'leak'}
        />
      ) : (
        t(otherwise!)
      )}
    </Fact>
  );
}

function Posts({ planned: { site }, entries }: Finding) {
  const label = t(isPost(entries[0].item) ? 'review_show_posts' : 'exposure_show_items', {
    count: entries.length,
  });
  return (
    <Disclosure summary={label}>
      <VirtualList
        label={label}
        items={entries}
        itemKey={({ key }) => key}
        rowHeight={32}
        maxHeight="14rem"
      >
        {(entry) => (
          <div class="row list-row">
            <span class="grow truncate">{entry.item?.label || t('review_post_without_text')}</span>
            <span class="muted">{valueLabel(site.id, entry.setting.id, entry.reading?.value)}</span>
            <VerdictMark verdict={verdictOf(entry)} />
          </div>
        )}
      </VirtualList>
    </Disclosure>
  );
}

function FindingDetails({ finding }: { finding: Finding }) {
  const {
    planned,
    entries: [entry],
    verdict,
  } = finding;
  const { site } = planned;
  const { id, strength } = entry.setting;
  const things = thingsOf(entry);
  const advice = adviceText(finding);
  const posts = postsText(finding);
  const note = settingText(site.id, id, 'note');
  return (
    <li class="stack" data-testid={`finding-${id}`}>
      <div class="row tight">
        <h3>{settingLabel(site.id, id)}</h3>
        <VerdictMark verdict={verdict} />
        {posts && <Badge>{posts}</Badge>}
      </div>
      <dl class="facts finding-facts">
        {entry.item && (entry.item.label || posts) && (
          <Fact term={posts ? 'post' : 'item'}>
            {entry.item.label || t('review_post_without_text')}
          </Fact>
        )}
        <Fact term="value">{valueLabel(site.id, id, entry.reading?.value)}</Fact>
        <Who term="now" crowd={entry.now} otherwise="ui_value_unknown" />
        <Who term="intended" crowd={entry.intended} otherwise="exposure_no_rule" />
        <Who term="leak" crowd={entry.leak} />
        {entry.leak.isEmpty && <Who term="shut_out" crowd={entry.shutOut} />}
        {things.length > 1 && (
          <Fact term="covers">
            {t('exposure_covers_all', { things: formatList(things.map(thingLabel)) })}
          </Fact>
        )}
        <Lines term="rule" lines={rulesText(entry)} />
        <Lines term="limits" lines={[...caveatsText(finding), ...(note ? [note] : [])]} />
        <Fact term="evidence">
          {readingText(planned, entry)}{' '}
          {strength === 'enforced' && t('exposure_enforced', { site: site.name })}{' '}
          {t(`sites_evidence_${site.evidence}`)}
        </Fact>
      </dl>
      <details class="disclosure small">
        <summary>{t('exposure_why')}</summary>
        <div class="stack tight muted" data-testid="detail-why">
          {reasoningText(entry).map((line) => (
            <p key={line}>{line}</p>
          ))}
        </div>
      </details>
      {(posts || finding.entries.length > 1) && <Posts {...finding} />}
      {advice && (
        <Notice tone="neutral" actions={fixOf(finding) && <FixButton finding={finding} />}>
          {advice}
        </Notice>
      )}
    </li>
  );
}

export function Details({
  title,
  findings,
  onClose,
}: {
  title: string;
  findings: Finding[];
  onClose(): void;
}) {
  return (
    <Dialog
      wide
      title={title}
      onClose={onClose}
      data-testid="cell-details"
      actions={
        <LinkButton variant="quiet" icon="rules" href={href('rules')}>
          {t('exposure_edit_rules')}
        </LinkButton>
      }
    >
      <ul class="divided">
        {findings.map((finding) => (
          <FindingDetails key={finding.entries[0].setting.id} finding={finding} />
        ))}
      </ul>
    </Dialog>
  );
}
