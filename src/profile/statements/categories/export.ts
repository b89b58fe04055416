/** The category policy as PPO. It never grants more than the policy, and says where it grants less. */
import type { NamedNode, Quad } from '@rdfjs/types';
import {
  indexPeople,
  type AppliedRule,
  type PeopleIndex,
  type PeopleSet,
  type Policy,
  type RulesForThing,
} from '../../../policy/index.ts';
import type { Card } from '../../card/card.ts';
import { fieldQuads, fileQuads } from '../../card/rdf.ts';
import { CARD_SITE, isFile, itemsOf, thingOf, type Item } from '../../card/things.ts';
import { note, type Note } from '../error.ts';
import {
  preferenceWith,
  type Manager,
  type PpoCondition,
  type Preference,
} from '../ppo/document.ts';
import { writePpo } from '../ppo/write.ts';
import { namedNode } from '../rdf/terms.ts';

export interface ExportOptions {
  /** The owner's WebID. */
  owner: string;
  card: Card;
  people: PeopleIndex;
  webIdsOf(personId: string): readonly string[];
  /** Where a file's content is. A file without an address is left out. */
  addressOf?(fileId: string): string | undefined;
}

/** Those whom nobody lists. */
const STRANGERS = indexPeople([
  { id: 'anonymous', facts: [] },
  { id: 'signed in', facts: [`${CARD_SITE}:signed_in`] },
]);

export function exportPpo(
  policy: Policy,
  options: ExportOptions,
): { turtle: string; losses: Note[] } {
  const { owner, card, people, webIdsOf, addressOf } = options;
  const preferences: Preference[] = [];
  const losses: Note[] = [];
  const used = new Set<number>();
  const agentsIn = (set: PeopleSet): NamedNode[] =>
    [...new Set([...set].flatMap(webIdsOf))].sort().map((id) => namedNode(id));

  for (const item of itemsOf(card)) {
    const name = isFile(item) ? item.title : item.id;
    const statements = statementsOf(item);
    if (isFile(item))
      losses.push(
        note(statements.length > 0 ? 'statements_loss_content' : 'statements_loss_file', {
          item: name,
        }),
      );
    if (statements.length === 0) continue;
    const rules = policy.rulesFor(thingOf(item));
    for (const { line } of [...rules.grants, ...rules.denies]) used.add(line);

    const [admitted, strangers] = [people, STRANGERS].map((index) =>
      alwaysAdmitted(policy, rules, index, isFile(item)),
    ) as [PeopleSet, PeopleSet];
    const isPublic = strangers.size === STRANGERS.size;
    const exceptions = isPublic ? people.all.minus(admitted) : admitted;
    const unnamed = [...exceptions].filter((id) => webIdsOf(id).length === 0).length;
    if (unnamed > 0)
      losses.push(
        note(isPublic ? 'statements_loss_not_denied' : 'statements_loss_no_webid', {
          item: name,
          people: unnamed,
        }),
      );
    if (!isPublic && !strangers.isEmpty)
      losses.push(note('statements_loss_strangers', { item: name }));

    const agents = agentsIn(exceptions);
    const about = { label: name, conditions: [conditionFor(statements)] };
    const [read, noRead] = [
      { granted: ['read' as const], denied: [] },
      { granted: [], denied: ['read' as const] },
    ];
    if (isPublic) preferences.push(preferenceWith({ ...about, access: read }));
    if (agents.length > 0) {
      preferences.push(
        preferenceWith({
          ...about,
          access: isPublic ? noRead : read,
          space: { agents, queries: [] },
        }),
      );
      losses.push(note('statements_loss_snapshot'));
    }
    const isNamedByValue = statements.some(({ subject }) => subject.termType === 'BlankNode');
    if (isNamedByValue && (isPublic || agents.length > 0))
      losses.push(note('statements_loss_values', { item: name }));
  }

  for (const { number: line, statement } of policy.lines) {
    if (!statement || !('things' in statement)) continue;
    if (!used.has(line)) losses.push(note('statements_loss_rule', { line }));
    else if (isTimed(statement))
      losses.push(
        note(
          statement.kind === 'deny' ? 'statements_loss_timed_deny' : 'statements_loss_timed_grant',
          { line },
        ),
      );
  }

  const closed = { granted: [], denied: ['read' as const] };
  const manager: Manager = {
    owner: namedNode(owner),
    administrations: [],
    byDefault: closed,
    onConflict: closed,
  };
  return {
    turtle: writePpo({ preferences, manager }),
    losses: [...new Map(losses.map((each) => [each.message, each])).values()],
  };

  function statementsOf(item: Item): Quad[] {
    if (!isFile(item)) return fieldQuads(item, card.values[item.id]!, owner);
    const address = addressOf?.(item.id);
    return address ? fileQuads(item, owner, address) : [];
  }
}

function isTimed(statement: AppliedRule['statement']): boolean {
  return (
    statement.kind !== 'default' && Boolean(statement.from ?? statement.until ?? statement.during)
  );
}

/** PPO knows no time, so a grant with one is dropped, and a deny with one always holds. */
function alwaysAdmitted(
  policy: Policy,
  { grants, denies }: RulesForThing,
  index: PeopleIndex,
  isDescription: boolean,
): PeopleSet {
  const select = ({ statement }: AppliedRule) =>
    policy.select(statement.people, index, { site: CARD_SITE });
  const priorityOf = ({ statement }: AppliedRule): number =>
    ('priority' in statement && statement.priority) || 0;
  return grants
    .filter(
      ({ statement }) => !isTimed(statement) && (isDescription || statement.kind !== 'preview'),
    )
    .map((grant) =>
      denies
        .filter((deny) => priorityOf(deny) >= priorityOf(grant))
        .reduce((left, deny) => left.minus(select(deny).maybe), select(grant).sure),
    )
    .reduce((all, each) => all.or(each), index.none);
}

/** PPO cannot follow a link to a blank node, so such a node's statements are named by their values. */
function conditionFor(statements: Quad[]): PpoCondition {
  const operands = statements.map(({ subject, predicate, object }): PpoCondition => {
    const value =
      object.termType === 'Literal' ? { hasLiteral: [object] } : { resourceAsObject: [object] };
    if (subject.termType === 'BlankNode') return { tests: { hasProperty: [predicate], ...value } };
    // The same property leads to every file.
    const leadsToFile = statements.some(
      (each) => each.subject.termType === 'NamedNode' && each.subject.equals(object),
    );
    return {
      tests: { resourceAsSubject: [subject], hasProperty: [predicate], ...(leadsToFile && value) },
    };
  });
  const distinct = [...new Map(operands.map((each) => [JSON.stringify(each), each])).values()];
  return distinct.length === 1 ? distinct[0]! : { operator: 'or', operands: distinct };
}
