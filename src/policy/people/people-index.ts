import { addBit } from '../logic/bits.ts';
import { PeopleSet } from './people-set.ts';
import { checkPerson, type Person } from './person.ts';
import { Postings, type Posting } from './postings.ts';
import { Roster } from './roster.ts';

export interface IndexOptions {
  /**
   * Makes a normalized fact unknown for everyone who does not have it. It is also asked for
   * `any:REL`, and never for `me`, which is no list.
   */
  unread?: (fact: string) => boolean;
}

/** Kleene's three values for everyone at once. `maybe` includes `sure`. */
export interface Selection {
  sure: PeopleSet;
  maybe: PeopleSet;
}

/** Reads the people's facts and trust once, to ask about all of them at once. */
export function indexPeople(people: Iterable<Person>, options: IndexOptions = {}): PeopleIndex {
  return new PeopleIndex([...people], options);
}

/** People by position, in the order given. */
export class PeopleIndex {
  readonly size: number;
  readonly all: PeopleSet;
  readonly none: PeopleSet;
  private readonly roster: Roster;
  private readonly trust: Float64Array;
  private readonly facts: Postings;
  private readonly unknown: Postings;
  private readonly absent: Postings;
  private readonly selections = new Map<string, Selection>();

  constructor(
    people: readonly Person[],
    private readonly options: IndexOptions,
  ) {
    this.size = people.length;
    this.trust = new Float64Array(this.size);
    this.facts = new Postings(this.size);
    this.unknown = new Postings(this.size);
    this.absent = new Postings(this.size);
    this.enter(people);
    this.roster = new Roster(people);
    this.none = new PeopleSet(this.roster, this.roster.emptyWords());
    const everyone = this.roster.emptyWords().fill(-1);
    if (this.size % 32 > 0) everyone[everyone.length - 1] = ~(-1 << this.size);
    this.all = new PeopleSet(this.roster, everyone);
  }

  where(predicate: (position: number) => boolean): PeopleSet {
    const words = this.roster.emptyWords();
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
      if (fact !== 'me' && this.options.unread?.(fact)) {
        maybe = maybe.or(this.all.minus(this.setOf(this.absent.of(fact))));
      }
      selection = { sure, maybe };
      this.selections.set(fact, selection);
    }
    return selection;
  }

  trusted(atLeast: number): PeopleSet {
    const { trust } = this;
    const words = this.roster.emptyWords();
    for (let position = 0; position < trust.length; position++) {
      words[position >> 5]! |= Number(trust[position]! >= atLeast) << position;
    }
    return new PeopleSet(this.roster, words);
  }

  /** This loop is half of the cost of an audit, so it makes one plain pass. */
  private enter(people: readonly Person[]): void {
    const { trust, facts } = this;
    for (let position = 0; position < people.length; position++) {
      const person = people[position]!;
      checkPerson(person);
      if (person.trust) trust[position] = person.trust;
      facts.add(person.facts, position);
      if (person.unknown) this.unknown.add(person.unknown, position);
      if (person.absent) this.absent.add(person.absent, position);
    }
  }

  private setOf(postings: Posting[]): PeopleSet {
    if (postings.length === 0) return this.none;
    const words = this.roster.emptyWords();
    for (const { positions, words: more } of postings) {
      for (const position of positions) addBit(words, position);
      if (more) for (let index = 0; index < more.length; index++) words[index]! |= more[index]!;
    }
    return new PeopleSet(this.roster, words);
  }
}
