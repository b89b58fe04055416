/** Generates accounts whose owners are known, with the noise and the impostors that linking meets. */
import { accountKey } from '../../src/people/contact.ts';
import type { Claim, SourcedContact } from '../../src/people/contact.ts';
import type { PeopleRecords } from '../../src/people/directory.ts';
import { Dice } from './dice.ts';

/** The chance that a person is among the user's contacts on each site. */
const SITES = { bluesky: 0.45, mastodon: 0.35, github: 0.3, linkedin: 0.45, addressbook: 0.25 };

/** Chances, by person or by account. They are guesses: nobody has measured them on real contacts. */
const RATES = {
  pseudonym: 0.15,
  alteredName: 0.25,
  usualHandle: 0.55,
  linksOut: 0.3,
  homePage: 0.15,
  showsEmail: 0.2,
  listedInBook: 0.15,
  officePhone: 0.2,
  teamPage: 0.05,
  impostor: 0.02,
  couple: 0.003,
};

const SYLLABLES = [...'bdfgklmnprstvz'].flatMap((start) => [...'aeiou'].map((end) => start + end));

export interface Generated {
  records: PeopleRecords;
  /** By account key. Impostors own their account, under a negative number. */
  owners: Map<string, number>;
}

class NameDice extends Dice {
  /** Low ranks are common, as some names are. So namesakes multiply as the data grows. */
  word(pool: number, salt: number): string {
    const rank = Math.floor((pool + 20) ** (this.next() ** 0.6)) + salt;
    const spread = (rank * 7919) % SYLLABLES.length ** 3;
    const digits = [0, 1, 2].map((place) => Math.floor(spread / SYLLABLES.length ** place));
    return digits.map((digit) => SYLLABLES[digit % SYLLABLES.length]).join('');
  }

  name(): string {
    return `${this.word(2000, 0)} ${this.word(30_000, 5000)}`;
  }
}

export function generate(size: number, seed: number): Generated {
  const dice = new NameDice(seed);
  const taken = new Set<string>();
  const contacts: SourcedContact[] = [];
  const owners = new Map<string, number>();

  function open(site: string, owner: number, name: string, wanted: string): SourcedContact {
    let user = wanted;
    while (taken.has(`${site} ${user}`)) user += dice.below(10);
    taken.add(`${site} ${user}`);
    const identity = identityOn(site, user, contacts.length);
    const contact = { site, name, facts: [], claims: [], source: site, ...identity };
    contacts.push(contact);
    owners.set(accountKey(contact), owner);
    return contact;
  }

  let neighbour: SourcedContact | undefined;
  for (let owner = 1; contacts.length < size; owner++) {
    const name = dice.name();
    const usual = dice.chance(0.5) ? name.replace(' ', '') : dice.word(200_000, 40_000);
    const own = Object.entries(SITES)
      .filter(([, rate]) => dice.chance(rate))
      .map(([site]) => {
        const hides = isProfile({ site }) && dice.chance(RATES.pseudonym);
        const handle = dice.chance(RATES.usualHandle) ? usual : dice.word(200_000, 40_000);
        return open(site, owner, hides ? dice.word(200_000, 40_000) : altered(name, dice), handle);
      });
    addDetails(own, owner, dice);

    const [first] = own;
    if (first?.handle && dice.chance(RATES.impostor)) {
      const site = first.site === 'bluesky' ? 'mastodon' : 'bluesky';
      point(open(site, -owner, first.name, usual), first, 'link');
    }
    if (first && neighbour && isProfile(first) && dice.chance(RATES.couple)) {
      point(first, neighbour, 'link');
      point(neighbour, first, 'link');
    }
    neighbour = own.findLast(isProfile);
  }

  const sources = Object.keys(SITES).map(
    (id) => ({ id, kind: 'site', origin: id, label: id, readAt: 0, coverage: {} }) as const,
  );
  return { records: { sources, contacts, notes: [], decisions: [] }, owners };
}

function identityOn(site: string, user: string, serial: number): { id: string; handle?: string } {
  const host = `server${serial % 40}.example`;
  if (site === 'bluesky') return { id: `did:plc:${serial}`, handle: `${user}.sky.example` };
  if (site === 'mastodon')
    return { id: `https://${host}/users/${user}`, handle: `${user}@${host}` };
  if (site === 'linkedin') return { id: `handle:${user}`, handle: user };
  return { id: String(serial), handle: site === 'github' ? user : undefined };
}

/** The other two come from files, which hold no links that the person wrote. */
function isProfile({ site }: { site: string }): boolean {
  return site !== 'linkedin' && site !== 'addressbook';
}

function altered(name: string, dice: NameDice): string {
  if (!dice.chance(RATES.alteredName)) return name;
  const [first, last] = name.split(' ') as [string, string];
  const forms = [
    `${first.slice(0, 3)} ${last}`,
    `${first} ${last[0]}.`,
    `${first} ${dice.word(2000, 0)} ${last}`,
    `${first} ${dice.word(30_000, 5000)}`,
    `${first} ${last.slice(0, 3)}${last.slice(4)}`,
    `${last}, ${first}`,
    `Dr. ${name.replace('e', 'é')} 🌱`,
    first,
  ];
  return forms[dice.below(forms.length)]!;
}

function point(from: SourcedContact, { site, handle }: SourcedContact, kind: Claim['kind']): void {
  from.claims!.push({ kind, account: { site, handle } });
}

function addDetails(own: SourcedContact[], owner: number, dice: Dice): void {
  const office = dice.below(300);
  const linksOut = dice.chance(RATES.linksOut);
  const hasHomePage = dice.chance(RATES.homePage);
  for (const contact of own) {
    const isEntry = contact.site === 'addressbook';
    for (const other of own.filter((one) => one !== contact && one.handle)) {
      if (isEntry && dice.chance(RATES.listedInBook)) point(contact, other, 'address_book');
      if (isProfile(contact) && linksOut && dice.chance(0.7)) point(contact, other, 'link');
    }
    if (isProfile(contact)) {
      const kind = contact.site === 'mastodon' ? 'verified_page' : 'link';
      if (hasHomePage) contact.claims!.push({ kind, url: `https://home${owner}.example` });
      if (dice.chance(RATES.teamPage)) {
        contact.claims!.push({ kind, url: `https://office${office}.example` });
      }
    } else {
      contact.attributes = [`employer:Office ${office}`];
    }
    if (
      isEntry ||
      (contact.site !== 'bluesky' && contact.site !== 'mastodon' && dice.chance(RATES.showsEmail))
    ) {
      contact.emails = [
        dice.chance(0.05) ? `info@office${office}.example` : `p${owner}@mail.example`,
      ];
    }
    if (isEntry) {
      contact.phones = [
        String(5_550_000_000 + (dice.chance(RATES.officePhone) ? office : 1000 + owner)),
      ];
    }
  }
}
