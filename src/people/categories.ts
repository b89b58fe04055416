/** The categories that people fall into, and how far each of them is known on each site. */
import { indexPeople, normalize } from '../policy/index.ts';
import type { Expr, PeopleIndex, PeopleSet, Policy } from '../policy/index.ts';
import { isHandleOnly } from './account.ts';
import type { SourcedContact } from './contact.ts';
import type { Directory } from './directory.ts';
import { isAttribute } from './self-declared.ts';

export interface Category {
  /** The name that the policy gives it, or a fact as it was first written. */
  id: string;
  kind: 'named' | 'group' | 'community' | 'list';
}

export class Categories {
  /** The policy's own first, then groups, communities and the sites' lists. */
  readonly all: Category[];
  readonly #index: PeopleIndex;
  readonly #knownOn = new Map<string, PeopleSet>();

  constructor(
    private readonly directory: Directory,
    private readonly policy: Policy,
  ) {
    this.#index = indexPeople(directory.people, { unread: directory.isUnread });
    const named = policy.lines.flatMap(({ statement }): Category[] =>
      statement?.kind === 'people' ? [{ id: statement.name, kind: 'named' }] : [],
    );
    this.all = [...named, ...categoriesIn(directory)];
  }

  /** Those who certainly belong. Positions are those of the directory's people. */
  members(category: Category): PeopleSet {
    return this.policy.select(exprOf(category), this.#index).sure;
  }

  /** Whether it rests on a list that was not read whole, and so may have more members. */
  mayHaveMore(category: Category): boolean {
    return this.policy.mentions(exprOf(category)).some(({ fact }) => this.directory.isUnread(fact));
  }

  /** The members with no known account on a site. A `deny` cannot reach them there. */
  missingOn(category: Category, site: string): PeopleSet {
    return this.members(category).minus(this.#peopleOn(site));
  }

  /** Where the site gives stable ids, a bare handle from a file is not yet an account on it. */
  #peopleOn(site: string): PeopleSet {
    let known = this.#knownOn.get(site);
    if (!known) {
      const { people, sources } = this.directory;
      const files = new Set(sources.filter(({ kind }) => kind === 'file').map(({ id }) => id));
      const isBare = (contact: SourcedContact): boolean =>
        isHandleOnly(contact) && files.has(contact.source);
      const having = (needsId: boolean): PeopleSet =>
        this.#index.where((position) =>
          people[position]!.contacts.some(
            (contact) => contact.site === site && !(needsId && isBare(contact)),
          ),
        );
      const withId = having(true);
      known = withId.isEmpty ? having(false) : withId;
      this.#knownOn.set(site, known);
    }
    return known;
  }
}

function exprOf({ id, kind }: Category): Expr {
  return kind === 'named' ? { kind: 'name', name: id } : { kind: 'fact', fact: id };
}

const KINDS: Category['kind'][] = ['group', 'community', 'list'];

function categoriesIn({ people }: Directory): Category[] {
  const written = new Set<string>();
  for (const { facts } of people) for (const fact of facts) written.add(fact);
  const categories = new Map<string, Category>();
  for (const id of written) {
    if (isAttribute(id) || id.startsWith('person:') || categories.has(normalize(id))) continue;
    const kind = KINDS.find((one) => id.startsWith(`${one}:`)) ?? 'list';
    categories.set(normalize(id), { id, kind });
  }
  return [...categories.values()].sort(
    (a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind) || a.id.localeCompare(b.id),
  );
}
