import { after, normalize, splitRelation } from '../facts.ts';
import { addBit, emptyBits } from '../logic/bits.ts';
import { PeopleSet, Roster } from './people-set.ts';
import { checkPerson, type Person } from './person.ts';

export interface IndexOptions {
  /** Makes a normalized fact unknown for everyone who does not have it. Also asked for `any:REL`. */
  unread?: (fact: string) => boolean;
}

/** Kleene's three values for everyone at once. `maybe` includes `sure`. */
export interface Selection {
  sure: PeopleSet;
  maybe: PeopleSet;
}

/** Takes a snapshot of the people, to ask about all of them at once. */
export function indexPeople(people: Iterable<Person>, options: IndexOptions = {}): PeopleIndex {
  return new PeopleIndex(Array.isArray(people) ? people : [...people], options);
}

/** Who lists which fact. Bit sets are made on demand, as a policy asks for few of the facts. */
class Postings {
  private readonly asWritten = new Map<string, number[]>();
  private byFact: Map<string, number[][]> | undefined;

  add(facts: readonly string[], position: number): void {
    for (let index = 0; index < facts.length; index++) {
      const positions = this.asWritten.get(facts[index]!);
      if (positions) positions.push(position);
      else this.asWritten.set(facts[index]!, [position]);
    }
  }

  /** Those who list the fact, in any spelling. */
  of(fact: string): number[][] {
    return this.normalized().get(fact) ?? [];
  }

  /** As `of`, where `any:REL` also takes in that relation on each site. */
  acrossSites(fact: string): number[][] {
    const relation = after('any:', fact);
    if (relation === undefined) return this.of(fact);
    return [...this.normalized().keys()]
      .filter((listed) => listed === fact || splitRelation(listed)?.relation === relation)
      .flatMap((listed) => this.of(listed));
  }

  private normalized(): Map<string, number[][]> {
    if (this.byFact) return this.byFact;
    const byFact = new Map<string, number[][]>();
    for (const [written, positions] of this.asWritten) {
      const fact = normalize(written);
      const spellings = byFact.get(fact);
      if (spellings) spellings.push(positions);
      else byFact.set(fact, [positions]);
    }
    return (this.byFact = byFact);
  }
}

/** People by position, in the order given. */
export class PeopleIndex {
  readonly size: number;
  readonly all: PeopleSet;
  readonly none: PeopleSet;
  private readonly roster: Roster;
  private readonly trust: Float64Array;
  private readonly facts = new Postings();
  private readonly unknown = new Postings();
  private readonly absent = new Postings();
  private readonly selections = new Map<string, Selection>();

  constructor(
    people: readonly Person[],
    private readonly options: IndexOptions,
  ) {
    this.size = people.length;
    this.trust = new Float64Array(this.size);
    this.roster = new Roster(people.map((person, position) => this.enter(person, position)));
    this.none = new PeopleSet(this.roster, emptyBits(this.size));
    const everyone = emptyBits(this.size).fill(-1);
    if (this.size % 32 > 0) everyone[everyone.length - 1] = ~(-1 << this.size);
    this.all = new PeopleSet(this.roster, everyone);
  }

  where(predicate: (position: number) => boolean): PeopleSet {
    const words = emptyBits(this.size);
    for (let position = 0; position < this.size; position++) {
      if (predicate(position)) addBit(words, position);
    }
    return new PeopleSet(this.roster, words);
  }

  /** Of whom a normalized fact holds, and of whom it may. */
  having(fact: string): Selection {
    let selection = this.selections.get(fact);
    if (!selection) {
      const sure = this.setOf(this.facts.acrossSites(fact));
      let maybe = sure.or(this.setOf(this.unknown.acrossSites(fact)));
      if (this.options.unread?.(fact)) {
        maybe = maybe.or(this.all.minus(this.setOf(this.absent.of(fact))));
      }
      selection = { sure, maybe };
      this.selections.set(fact, selection);
    }
    return selection;
  }

  trusted(atLeast: number): PeopleSet {
    const { trust } = this;
    const words = emptyBits(this.size);
    for (let position = 0; position < trust.length; position++) {
      words[position >> 5]! |= Number(trust[position]! >= atLeast) << position;
    }
    return new PeopleSet(this.roster, words);
  }

  private enter(person: Person, position: number): string {
    checkPerson(person);
    this.trust[position] = person.trust ?? 0;
    this.facts.add(person.facts, position);
    if (person.unknown) this.unknown.add(person.unknown, position);
    if (person.absent) this.absent.add(person.absent, position);
    return person.id;
  }

  private setOf(lists: number[][]): PeopleSet {
    if (lists.length === 0) return this.none;
    const words = emptyBits(this.size);
    for (const positions of lists) for (const position of positions) addBit(words, position);
    return new PeopleSet(this.roster, words);
  }
}
