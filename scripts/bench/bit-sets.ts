/** The floor for an audit: only the operations on bit sets, with every question settled beforehand. */
import type { Person } from '../../src/policy/index.ts';
import { countBits } from '../../src/policy/logic/bits.ts';
import { rulesOn, THINGS, type Who } from './workload.ts';

export function bareAudit(people: Person[]): () => number[] {
  const words = Math.ceil(people.length / 32);
  const steps: (() => void)[] = [];
  const sets = new Map<Who, Int32Array>();

  function where(test: (person: Person) => boolean): Int32Array {
    const set = new Int32Array(words);
    people.forEach((person, at) => (set[at >> 5]! |= Number(test(person)) << at));
    return set;
  }

  function combine(left: Int32Array, right: Int32Array, isAnd: boolean): Int32Array {
    const set = new Int32Array(words);
    steps.push(() => {
      if (isAnd) for (let at = 0; at < words; at++) set[at] = left[at]! & right[at]!;
      else for (let at = 0; at < words; at++) set[at] = left[at]! | right[at]!;
    });
    return set;
  }

  function setOf(who: Who): Int32Array {
    if ('name' in who) return sets.get(who) ?? sets.set(who, setOf(who.is)).get(who)!;
    if ('fact' in who) return where(({ facts }) => facts.includes(who.fact));
    if ('without' in who) return where(({ facts }) => !facts.includes(who.without));
    if ('trust' in who) return where(({ trust = 0 }) => trust >= who.trust);
    const parts = ('all' in who ? who.all : who.any).map(setOf);
    return parts.reduce((left, right) => combine(left, right, 'all' in who));
  }

  const nobody = new Int32Array(words);
  // A thing has one grant, and at most a deny for its tag and one for its site.
  const operands = THINGS.map((thing) => rulesOn(thing).map(({ who }) => setOf(who)));
  const audience = new Int32Array(words);
  return () => {
    for (const step of steps) step();
    return operands.map(([granted = nobody, denied = nobody, alsoDenied = nobody]) => {
      let size = 0;
      for (let at = 0; at < words; at++) {
        size += countBits((audience[at] = granted[at]! & ~(denied[at]! | alsoDenied[at]!)));
      }
      return size;
    });
  };
}
