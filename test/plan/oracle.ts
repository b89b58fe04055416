// A slow, obvious account of who gets in and who may: one visitor at a time, with no planner code.
import { compile } from '../../src/policy/index.ts';
import { slotsOf } from './worlds.ts';

/** Everybody who can come today: the accounts, strangers, and both after following at will. */
function visitorsOf({ site, accounts }) {
  const standing = [
    ...accounts,
    { id: 'stranger', ties: [], groups: [] },
    { id: 'friend of a friend', ties: ['friend_of_friend'], groups: [] },
  ];
  const canFollow = site.relations.some(({ entry }) => entry === 'open');
  const following = standing.map((each) => ({ ...each, ties: [...each.ties, 'follower'] }));
  const signedIn = [...standing, ...(canFollow ? following : [])].map((visitor, position) => {
    const { id, ties, groups, blocked } = visitor;
    const isMutual = ties.includes('follower') && ties.includes('following');
    const relations = ['signed_in', ...ties, ...(isMutual ? ['mutual'] : [])];
    const facts = [
      ...relations.map((tie) => `demo:${tie}`),
      ...groups.map((name) => `group:${name}`),
    ];
    return { id, name: position < standing.length ? id : `${id}, following`, facts, blocked };
  });
  return [...signedIn, { id: 'logged out', name: 'logged out', facts: [] }];
}

const compiled = new Map();
function policyOf(text) {
  if (!compiled.has(text)) compiled.set(text, compile(text));
  return compiled.get(text);
}

function isIn(people, visitor) {
  return policyOf(`default ${people}`).decide({ facts: ['on:demo'] }, visitor).access === 'full';
}

function admits(setting, value, values, visitor) {
  const { admits: people, needs, list } = setting.options.find(({ id }) => id === value.option);
  if (setting.blockable && visitor.blocked) return false;
  if (list && value.members.includes(visitor.id)) return list.effect === 'add';
  const isOpen = needs && values[needs.setting].option !== needs.option;
  return isIn(isOpen ? needs.otherwise : people, visitor);
}

function refuses(text, { setting, item }, visitor) {
  return setting.guards.some((guard) => {
    const under = item?.facts.map((fact) => `under:${fact}`) ?? [];
    const thing = { facts: [...guard, ...under, 'on:demo'] };
    // What is not covered refuses only those whom a deny names.
    const isCovered = policyOf(text).decide(thing, visitor).covered;
    const policy = policyOf(isCovered ? text : `${text}\ndefault everyone`);
    return policy.decide(thing, visitor).access !== 'full';
  });
}

/** Each "setting: visitor" that gets in. */
export function admissions(world, test = () => true) {
  const visitors = visitorsOf(world);
  return slotsOf(world.site).flatMap((slot) =>
    visitors
      .filter((visitor) => admits(slot.setting, world.values[slot.key], world.values, visitor))
      .filter((visitor) => test(slot, visitor))
      .map(({ name }) => `${slot.key}: ${name}`),
  );
}

/** Those of them that the policy refuses. */
export const leaks = (world) =>
  admissions(world, (slot, visitor) => refuses(world.policy, slot, visitor));

export const gained = (before, after) => after.filter((each) => !before.includes(each));

/** The world after one write, to a setting or to a person. */
export function afterWrite(world, { setting, item }, value) {
  if (setting !== 'block' && setting !== 'follower') {
    return {
      ...world,
      values: { ...world.values, [item ? `${setting}/${item}` : setting]: value },
    };
  }
  const edit = ({ ties }) =>
    setting === 'block'
      ? { blocked: value.option === 'yes' }
      : { ties: ties.filter((tie) => tie !== 'follower') };
  const accounts = world.accounts.map((each) =>
    each.id === item ? { ...each, ...edit(each) } : each,
  );
  return { ...world, accounts };
}
