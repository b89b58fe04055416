/** The picker tells what the rules allow. This tells where the pod differs today. */
import { computed } from '@preact/signals';
import { verdictOf } from '../../plan/exposure.ts';
import { CARD_SITE, markOf } from '../../profile/card/things.ts';
import type { Item } from '../../profile/card/things.ts';
import { Icon, LinkButton, Notice } from '../design/index.ts';
import { t } from '../i18n.ts';
import { reachLabel } from '../labels.ts';
import { plans } from '../plans.ts';
import { href } from '../router.ts';
import { peopleIn } from '../rules/audience.ts';
import type { Reach } from './reach.ts';
import { pods } from './state.ts';

const podSettings = computed(() =>
  pods.value.length === 0
    ? []
    : plans.value.filter(({ site }) => site.id === CARD_SITE).flatMap(({ plan }) => plan.settings),
);

export function OnPod({ item, reach: { full } }: { item: Item; reach: Reach }) {
  if (pods.value.length === 0) return null;
  const own = podSettings.value.filter(({ things }) =>
    things.some(({ facts }) => facts.includes(markOf(item))),
  );
  const leak = own.find((each) => verdictOf(each) === 'exposed')?.leak;
  const state = own.some(({ status }) => status === 'unknown')
    ? 'unknown'
    : own.some(({ change }) => change) && 'waiting';
  const count = full.stranger
    ? 0
    : peopleIn(full.contacts).filter(
        ({ contacts }) => !contacts.some(({ site }) => site === CARD_SITE),
      ).length;
  return (
    <div class="stack tight small muted" data-testid="on-pod">
      {leak ? (
        <p class="profile-rule field-error">
          <Icon name="alert" />
          {t('profile_pod_leak', { who: reachLabel(leak) })}
        </p>
      ) : (
        state && (
          <p class="profile-rule">
            <Icon name="clock" />
            {t(`profile_pod_${state}`)}
          </p>
        )
      )}
      {count > 0 && <p>{t('profile_no_webid', { count })}</p>}
    </div>
  );
}

/** The next step: to get a pod, or to bring it in line. */
export function PodNotice() {
  const leaks = podSettings.value.some((each) => verdictOf(each) === 'exposed');
  const hasPod = pods.value.length > 0;
  if (hasPod && !leaks && !podSettings.value.some(({ change }) => change)) return null;
  return (
    <Notice
      tone={leaks ? 'bad' : 'info'}
      data-testid="pod-notice"
      actions={
        <LinkButton small href={href(hasPod ? 'review' : 'sites')}>
          {t(hasPod ? 'profile_pod_review' : 'profile_pod_turn_on')}
        </LinkButton>
      }
    >
      {t(leaks ? 'profile_pod_leaks' : hasPod ? 'profile_pod_behind' : 'profile_pod_none')}
    </Notice>
  );
}
