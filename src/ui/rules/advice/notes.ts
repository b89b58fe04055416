/** What a rule's sentence does not tell: who may come under it later, and what we cannot know. */
import type { Default, Rule } from '../../../policy/index.ts';
import { sites } from '../../../sites/index.ts';
import type { Site } from '../../../sites/site.ts';
import type { IconName } from '../../design/index.ts';
import { formatList, t } from '../../i18n.ts';
import { canExist, connectedSites, unreadLists } from '../audience.ts';
import type { Compiled } from '../draft.ts';
import { keyOf } from '../model/expression-edits.ts';
import { isTimed } from '../model/limits.ts';
import type { Entry } from '../model/outline.ts';
import type { Reach } from '../model/reach.ts';
import { CONTENT, sitesOf } from '../model/specimens.ts';
import { Strangers } from '../model/strangers.ts';
import { builtInName, isClosed } from '../wording/names.ts';
import { atomLabel, headingOf, statementText } from '../wording/sentence.ts';

export interface Note {
  /** One without an icon is a mere aside, and stands beside the count of people. */
  icon?: IconName;
  text: string;
  isCaution?: boolean;
}

const TIME_LIMITS = ['while_open', 'needs_token', 'by_hand'] as const;

/** What it takes for Hedgerow to switch a site's settings when a rule's time comes. */
function timeLimitOf({ restricted, tokenPage, settings }: Site): (typeof TIME_LIMITS)[number] {
  if (restricted || !settings.some(({ mode }) => mode === 'automatic')) return 'by_hand';
  // Without a token of its own, Hedgerow works through the login in the site's tab.
  return tokenPage ? 'needs_token' : 'while_open';
}

export class Notes {
  readonly #connected = connectedSites.value;
  readonly #sites: string[];
  readonly #strangers: Strangers;

  constructor(
    private readonly compiled: Compiled,
    private readonly reach: Reach,
  ) {
    const { outline } = compiled;
    const ids = this.#connected.map(({ id }) => id);
    this.#sites = sitesOf([outline], ids);
    this.#strangers = new Strangers([outline], this.#sites, sites);
  }

  on(entry: Entry<Rule | Default>): Note[] {
    return [
      ...this.#exceptions(entry),
      ...this.#loopholes(entry),
      ...this.#future(entry),
      ...this.#lists(entry),
      ...this.#time(entry),
    ];
  }

  #sitesOf(line: number): Site[] {
    return this.#connected.filter(({ id }) => this.reach.byLine.get(line)?.sites.has(id));
  }

  *#exceptions({ line }: Entry): Iterable<Note> {
    const { outline } = this.compiled;
    const headings = [...(this.reach.byLine.get(line)?.givesWayTo ?? [])].flatMap((other) => {
      const { statement } = outline.at(other)!;
      return 'things' in statement ? headingOf(statement.things, 'things', outline) : [];
    });
    if (headings.length === 0) return;
    const things = [...new Set(headings)].join('; ');
    yield { icon: 'rules', text: t('rules_note_gives_way', { things }) };
  }

  /** "Nobody", "only you" and "never" sound final, so a rule that opens all the same is named. */
  *#loopholes({ line, statement }: Entry<Rule | Default>): Iterable<Note> {
    const { outline } = this.compiled;
    if (statement.kind !== 'deny' && !isClosed(statement.people, outline)) return;
    const opening = [...(this.reach.byLine.get(line)?.beside ?? [])]
      .map((other) => outline.at(other)!.statement as Rule | Default)
      .filter(({ people }) => !isClosed(people, outline));
    if (!opening[0]) return;
    const params = { count: opening.length, rule: statementText(opening[0], outline) };
    yield { icon: 'alert', isCaution: true, text: t('rules_note_despite', params) };
  }

  *#future({ line, statement }: Entry<Rule | Default>): Iterable<Note> {
    const { policy, outline } = this.compiled;
    const subject = builtInName(statement.people, outline);
    const { index } = this.#strangers;
    const admitted = this.#sites
      .map((site) => policy.select(statement.people, index, { site }).sure)
      .reduce((a, b) => a.or(b));
    const kinds = subject ? [] : this.#strangers.describe(admitted);
    const hasStrangers = kinds.some((kind) => typeof kind === 'string');
    if (hasStrangers) yield { icon: 'globe', text: t('rules_note_strangers') };

    const things = [...(this.reach.byLine.get(line)?.things ?? [])];
    const later = [
      !hasStrangers && kinds.length > 0 && 'people',
      statement.kind !== 'default' && things.some((name) => CONTENT.includes(name)) && 'things',
    ].filter(Boolean);
    if (later.length > 0) yield { text: t(`rules_note_later_${later.join('_')}`) };
    if (statement.kind === 'default') yield { text: t('rules_note_later_settings') };
    if (statement.kind === 'deny' || hasStrangers) return;

    const ways = kinds.flatMap((kind) => (typeof kind === 'string' ? [] : [kind.joins.map(keyOf)]));
    const open = this.#sitesOf(line).filter((site) =>
      ways.some((facts) => facts.every((fact) => isOpenOn(site, fact))),
    );
    if (open.length > 0) {
      const names = formatList(open.map(({ name }) => name));
      yield { icon: 'alert', isCaution: true, text: t('rules_note_open', { sites: names }) };
    }
  }

  *#lists({ line, statement }: Entry<Rule | Default>): Iterable<Note> {
    const { policy, outline } = this.compiled;
    const unread = { out: new Set<string>(), in: new Set<string>() };
    for (const mention of policy.mentions(statement.people)) {
      const effect = mention.negated === (statement.kind === 'deny') ? 'in' : 'out';
      for (const fact of unreadLists(mention, this.#sitesOf(line))) {
        if (effect === 'in' && !canExist(fact)) continue;
        unread[effect].add(atomLabel({ kind: 'fact', fact }, 'people', outline));
      }
    }
    for (const [effect, labels] of Object.entries(unread)) {
      if (labels.size === 0) continue;
      const text = t(`rules_note_unread_${effect}`, { lists: [...labels].join('; ') });
      yield { icon: 'question', isCaution: true, text };
    }
  }

  *#time({ line, statement }: Entry<Rule | Default>): Iterable<Note> {
    if (statement.kind === 'default' || !isTimed(statement)) return;
    const hasEnded = !!statement.until && new Date(`${statement.until}T24:00`) <= new Date();
    if (hasEnded) yield { icon: 'clock', isCaution: true, text: t('rules_note_ended') };
    if (statement.kind !== 'deny') yield { icon: 'clock', text: t('rules_note_out_of_time') };
    if (hasEnded) return;
    for (const limit of TIME_LIMITS) {
      const limited = this.#sitesOf(line).filter((site) => timeLimitOf(site) === limit);
      if (limited.length === 0) continue;
      const names = formatList(limited.map(({ name }) => name));
      yield { icon: 'alert', isCaution: true, text: t(`rules_note_${limit}`, { sites: names }) };
    }
  }
}

/** Whether anybody who wants this tie on the site can have it. */
function isOpenOn({ id, relations }: Site, fact: string): boolean {
  return relations.some(
    ({ name, entry }) =>
      entry === 'open' && ['here', 'any', id].some((head) => fact === `${head}:${name}`),
  );
}
