import { createMongoAbility, type MongoAbility, type RawRuleOf } from '@casl/ability';
import { FLAT_RULES, rulesOn, THINGS, type FlatRule, type Item, type Who } from '../workload.ts';
import { expression, fieldFor, percent, type Fields, type Peer } from './peer.ts';

type Condition = Record<string, boolean | { $gte: number }>;

/** CASL's conditions have no `or`. Its way is one rule for each alternative. */
function alternatives(who: Who): Condition[] {
  if ('name' in who) return alternatives(who.is);
  if ('fact' in who) return [{ [fieldFor(who.fact)]: true }];
  if ('without' in who) return [{ [fieldFor(who.without)]: false }];
  if ('trust' in who) return [{ trust: { $gte: percent(who.trust) } }];
  if ('any' in who) {
    return [
      ...new Map(
        who.any.flatMap(alternatives).map((each) => [JSON.stringify(each), each]),
      ).values(),
    ];
  }
  return who.all
    .map(alternatives)
    .reduce((left, right) => left.flatMap((one) => right.flatMap((other) => both(one, other))));
}

function both(one: Condition, other: Condition): Condition[] {
  const merged = { ...one };
  for (const [field, wanted] of Object.entries(other)) {
    const present = one[field] ?? wanted;
    if (typeof present === 'object' && typeof wanted === 'object') {
      merged[field] = { $gte: Math.max(present.$gte, wanted.$gte) };
    } else if (present === wanted) merged[field] = wanted;
    else return [];
  }
  return [merged];
}

/** Plain code picks each thing's rules, and CASL matches the people. */
export const caslByThing: Peer = {
  name: '@casl/ability, an ability for each thing',
  sample: 2000,
  async compile() {
    const abilities = THINGS.map((thing) =>
      createMongoAbility(
        rulesOn(thing).flatMap(({ allows, who }) =>
          alternatives(who).map((conditions) => ({
            action: 'reach',
            subject: 'Person',
            inverted: !allows,
            conditions,
          })),
        ),
        { detectSubjectType: () => 'Person' },
      ),
    );
    return (person) => (thing) => abilities[thing]!.can('reach', person);
  },
};

function rawRule(
  { allows, tag, exceptTag, site }: FlatRule,
  subject: string | string[],
): RawRuleOf<MongoAbility> {
  const conditions = tag
    ? { tag }
    : site
      ? { site }
      : exceptTag
        ? { tag: { $ne: exceptTag } }
        : undefined;
  return { action: 'reach', subject, inverted: !allows, conditions };
}

/** The way of CASL's guide: plain code picks each person's rules, and CASL matches the things. */
export const caslByPerson: Peer = {
  name: '@casl/ability, an ability for each person',
  sample: 10_000,
  async compile() {
    // The denies are the same for every kind, so each is one rule on `all`.
    const denies = FLAT_RULES.filter(({ allows, kind }) => !allows && kind === THINGS[0]!.kind);
    const rules = [...FLAT_RULES.filter(({ allows }) => allows), ...denies].map((rule) => ({
      raw: rawRule(rule, rule.allows ? rule.kind : 'all'),
      // As quick as a condition that was written by hand.
      isFor: new Function('person', `return ${expression(rule.who, 'person')}`) as (
        person: Fields,
      ) => boolean,
    }));
    const options = { detectSubjectType: (thing: object) => (thing as Item).kind };
    return (person) => {
      const own = rules.filter(({ isFor }) => isFor(person)).map(({ raw }) => raw);
      const ability = createMongoAbility(own, options);
      return (thing) => ability.can('reach', THINGS[thing]!);
    };
  },
};
