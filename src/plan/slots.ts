/** Lays out what is to be planned: each setting once, or once for each of its items. */
import { normalize } from '../policy/index.ts';
import type { PeopleSet } from '../policy/index.ts';
import { audienceOf, lockIds } from './audience.ts';
import type { Locks } from './audience.ts';
import { isReadWhole } from './cohorts.ts';
import type { PlanInput } from './input.ts';
import { cached } from './cached.ts';
import { isSettled, withdrawn } from './editions.ts';
import { thingMentions } from './mentions.ts';
import { permissionFor } from './permission.ts';
import type { Permission } from './permission.ts';
import type { Population } from './population.ts';
import type { Setting } from './setting.ts';
import { sameValue, targetKey, valueKey } from './site-state.ts';
import type { Item, Reading, Value } from './site-state.ts';

/** One question for the planner. Hundreds of posts usually share a handful of these. */
export interface Case {
  setting: Setting;
  permission: Permission;
  present: Value | undefined;
  /** Who gets in today, where that is known. */
  admitted: PeopleSet | undefined;
  /** Who may get in. What no rule covers may keep its audience, and not widen it. */
  permitted: PeopleSet;
  /** Whether the policy has anything to say here. */
  isGoverned: boolean;
  /** Whom the policy permits for every variant of the things, by media and tags. */
  permittedThroughout: PeopleSet;
  /** A refused person is kept out only by a block, which may have been lifted unseen. */
  restsOnUnreadBlocks: boolean;
  isExcepted: boolean;
  /** It keeps its value whatever the policy says. */
  isHeld: boolean;
  /** Options that the user has agreed to beforehand. */
  agreed: string[];
}

export interface Slot {
  key: string;
  item?: Item;
  things: { facts: string[] }[];
  reading?: Reading;
  case: Case;
}

function valueOf({ state, at }: PlanInput, setting: Setting, key: string): Reading | undefined {
  const [only, ...others] = setting.options;
  const isConstant = setting.mode === 'fixed' && only && others.length === 0;
  return isConstant ? { value: { option: only.id }, at: +at, by: 'site' } : state.readings[key];
}

export function presentLocks(input: PlanInput): Locks {
  const ids = lockIds(input.site);
  const locks = input.site.settings.filter(({ id }) => ids.has(id));
  return new Map(locks.map((lock) => [lock.id, valueOf(input, lock, lock.id)?.value.option]));
}

function aimed(how: 'own' | 'under' | undefined, facts: string[]): string[] {
  return how === 'under' ? facts.map((fact) => `under:${fact}`) : facts;
}

/** The media and tags that the policy singles out, in the combinations that a post may have. */
function variantsOf(how: 'own' | 'under', mentioned: Set<string>): string[][] {
  const [prefix] = aimed(how, ['tag:']);
  const tags = [...mentioned].filter((fact) => fact.startsWith(prefix!));
  const media = [[], ['picture'], ['video']].map((facts) => aimed(how, ['post', ...facts]));
  return media.flatMap((facts) =>
    [[], tags, ...tags.map((tag) => [tag])].map((some) => [...facts, ...some]),
  );
}

export function listSlots(input: PlanInput, population: Population): Slot[] {
  const { site, state, unattended } = input;
  const mentioned = thingMentions(input.policy);
  const locks = presentLocks(input);
  const permissions = new Map<string, Permission>();
  const cases = new Map<string, Case>();

  const thingsOf = (setting: Setting, facts: string[]): { facts: string[] }[] =>
    setting.guards.map((guard) => ({ facts: [...new Set([...guard, ...facts, `on:${site.id}`])] }));

  function permissionOf(setting: Setting, facts: string[]): Permission {
    const telling = facts.filter((fact) => mentioned.has(normalize(fact)));
    return cached(permissions, JSON.stringify([setting.id, telling]), () =>
      permissionFor(input, population, thingsOf(setting, telling), setting.level),
    );
  }

  function caseOf(
    setting: Setting,
    key: string,
    facts: string[],
    reading?: Reading,
    gone?: Item['gone'],
  ): Case {
    const byRules = permissionOf(setting, facts);
    const permission = gone ? withdrawn(population, byRules, gone) : byRules;
    const present = reading?.value;
    const standing =
      state.standing[key]?.basis === permission.basis ? state.standing[key] : undefined;
    const agreed = standing?.options ?? [];
    const isExcepted = key in state.exceptions && sameValue(state.exceptions[key], present);
    const needsClick =
      setting.mode !== 'automatic' ||
      reading?.by !== 'site' ||
      key in state.drift ||
      gone === 'stray' ||
      permission.restsOnUnread;
    const isHeld = setting.mode === 'fixed' || isExcepted || (!!unattended && needsClick);

    const values = [present, standing?.original].map(valueKey);
    const id = JSON.stringify([setting.id, permission.basis, values, agreed, isExcepted, isHeld]);
    return cached(cases, id, () => {
      const admitted = audienceOf(population, setting, present, locks);
      const original = audienceOf(population, setting, standing?.original, locks);
      const ceiling = original && admitted ? admitted.or(original) : admitted;
      const permitted =
        permission.coverage === 'all'
          ? permission.allowed
          : permission.allowed.and(ceiling ?? population.visitors);
      const unblocked = audienceOf(
        population,
        { ...setting, blockable: undefined },
        present,
        locks,
      );
      const blockedOut = admitted && unblocked?.minus(admitted).minus(permission.allowed);
      const variants = setting.varies ? variantsOf(setting.varies, mentioned) : [];
      return {
        setting,
        permission,
        present,
        admitted,
        permitted: permitted.and(population.visitors),
        isGoverned: permission.applies || !!original,
        permittedThroughout: variants.reduce(
          (set, variant) => set.and(permissionOf(setting, variant).allowed),
          permitted,
        ),
        restsOnUnreadBlocks: blockedOut?.isEmpty === false && !isReadWhole(input, 'blocked'),
        isExcepted,
        isHeld,
        agreed,
      };
    });
  }

  return site.settings.flatMap((setting) => {
    const items = setting.perItem
      ? state.items.filter(
          (item) =>
            (item.settings?.includes(setting.id) ?? true) && !isSettled(state, setting, item),
        )
      : [undefined];
    return items.map((item): Slot => {
      const key = targetKey({ setting: setting.id, item: item?.id });
      const facts = aimed(setting.perItem, item?.facts ?? []);
      const reading = valueOf(input, setting, key);
      return {
        key,
        item,
        reading,
        things: thingsOf(setting, facts),
        case: caseOf(setting, key, facts, reading, item?.gone),
      };
    });
  });
}
