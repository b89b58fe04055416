/** One generated policy, as text for Hedgerow and as plain data for everyone else. */
import { THING_NAMES, type Person } from '../../src/policy/index.ts';
import { Dice } from './dice.ts';

export type Who =
  | { fact: string }
  | { without: string }
  | { trust: number }
  | { all: Who[] }
  | { any: Who[] }
  | Category;

export interface Category {
  name: string;
  is: Who;
}

export interface Item {
  kind: string;
  tag: string;
  site: string;
  facts: string[];
}

/** A rule on one kind of thing, with precedence spelled out, as no peer has any. */
export interface FlatRule {
  allows: boolean;
  kind: string;
  tag?: string;
  exceptTag?: string;
  site?: string;
  who: Category;
}

const dice = new Dice(9);
const count = (length: number): number[] => Array.from({ length }, (_, n) => n);

const SITES = ['bluesky', 'mastodon', 'github', 'linkedin', 'facebook'];
const KINDS = THING_NAMES.slice(0, 20);
const TAGS = count(8).map((n) => `t${n}`);
const TIES = SITES.flatMap((site) =>
  ['follower', 'following', 'list:close'].map((tie) => `${site}:${tie}`),
);
const CIRCLES = count(30).map((n) => (n < 20 ? `group:g${n}` : `interest:i${n}`));
export const FACTS = [...TIES, ...CIRCLES];

/** About five facts each. */
export function generatePeople(size: number): Person[] {
  const own = new Dice(size);
  return count(size).map((n) => ({
    id: `p${n}`,
    facts: [...TIES.filter(() => own.chance(0.22)), ...CIRCLES.filter(() => own.chance(0.06))],
    trust: own.below(11) / 10,
  }));
}

/** Ten categories of facts, and fifteen that build on earlier ones. */
const people: Category[] = [];
for (const n of count(25)) {
  const [tie, circle] = [{ fact: dice.pick(TIES) }, { fact: dice.pick(CIRCLES) }];
  const [one, other] = [dice.pick(people), dice.pick(people)];
  const forms: Who[] = [
    { any: [one, other, circle] },
    { all: [one, { without: dice.pick(TIES) }] },
    { all: [{ any: [one, tie] }, { trust: dice.pick([0.3, 0.5, 0.7]) }] },
  ];
  const is = n < 10 ? { any: [tie, circle, { fact: dice.pick(CIRCLES) }] } : forms[n % 3]!;
  people.push({ name: `crowd${n}`, is });
}

let dealt = 0;
const nextCrowd = (): Category => people[dealt++ % people.length]!;

// Each pair of kinds has a rule. Seven kinds have their own, and fifteen an exception for a tag.
const pairs = count(10).map((n) => ({ kinds: KINDS.slice(2 * n, 2 * n + 2), who: nextCrowd() }));
const singles = count(7).map((n) => ({ kind: KINDS[3 * n]!, who: nextCrowd() }));
const specials = KINDS.slice(5).map((kind) => ({ kind, tag: dice.pick(TAGS), who: nextCrowd() }));
const denies = count(8).map((n): Omit<FlatRule, 'allows' | 'kind'> => ({
  ...(n < 5 ? { tag: TAGS[n]! } : { site: SITES[n - 5]! }),
  who: nextCrowd(),
}));

function written(who: Who): string {
  if ('name' in who) return who.name;
  if ('fact' in who) return who.fact;
  if ('without' in who) return `not ${who.without}`;
  if ('trust' in who) return `trust >= ${who.trust}`;
  return `(${'all' in who ? who.all.map(written).join(' and ') : who.any.map(written).join(' or ')})`;
}

/** 50 categories and 40 rules. */
export const POLICY = [
  ...people.map(({ name, is }) => `people ${name} = ${written(is)}`),
  ...pairs.map(({ kinds }, n) => `things pair${n} = ${kinds.join(' or ')}`),
  ...specials.map(({ kind, tag }, n) => `things special${n} = ${kind} and tag:${tag}`),
  ...pairs.map(({ who }, n) => `allow pair${n} to ${who.name}`),
  ...singles.map(({ kind, who }) => `allow ${kind} to ${who.name}`),
  ...specials.map(({ who }, n) => `allow special${n} to ${who.name}`),
  ...denies.map(({ tag, site, who }) => `deny ${tag ? `tag:${tag}` : `on:${site}`} to ${who.name}`),
].join('\n');

/** Worked out here, not by the engine, so that equal answers mean something. Denies come last. */
export const FLAT_RULES: FlatRule[] = KINDS.flatMap((kind) => {
  const special = specials.find((each) => each.kind === kind);
  const { who } =
    singles.find((each) => each.kind === kind) ?? pairs.find(({ kinds }) => kinds.includes(kind))!;
  return [
    { allows: true, kind, exceptTag: special?.tag, who },
    ...(special ? [{ allows: true, ...special }] : []),
    ...denies.map((deny) => ({ allows: false, kind, ...deny })),
  ];
});

/** Ten different things of each kind. */
export const THINGS: Item[] = KINDS.flatMap((kind, place) =>
  count(10).map((n) => {
    const [tag, site] = [TAGS[n % TAGS.length]!, SITES[(n + place) % SITES.length]!];
    return { kind, tag, site, facts: [kind, `tag:${tag}`, `on:${site}`] };
  }),
);

export function rulesOn({ kind, tag, site }: Item): FlatRule[] {
  return FLAT_RULES.filter(
    (rule) =>
      rule.kind === kind &&
      (rule.tag ?? tag) === tag &&
      rule.exceptTag !== tag &&
      (rule.site ?? site) === site,
  );
}
