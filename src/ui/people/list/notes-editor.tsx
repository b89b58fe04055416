/** Groups, communities and trust, for one person or for many. */
import { useId, useMemo, useState } from 'preact/hooks';
import type { Person } from '../../../people/directory.ts';
import {
  circleName,
  editNotes,
  factsOfNote,
  MAX_CIRCLE_NAME,
  type CircleKind,
  type NoteEdit,
} from '../../../people/notes.ts';
import { after } from '../../../policy/facts.ts';
import { Button, IconButton, SelectField } from '../../design/index.ts';
import { useAction } from '../../hooks.ts';
import { formatNumber, t } from '../../i18n.ts';
import { directory } from '../../state.ts';
import { trustLabel } from '../labels.ts';
import { categories, commit, peopleBehind } from '../state.ts';

const TRUST_LEVELS = Array.from({ length: 11 }, (_, step) => step / 10);
const MIXED = 'mixed';

interface PartProps {
  people: Person[];
  busy: boolean;
  onEdit(edit: NoteEdit): unknown;
}

/** How many of the people the user has put into each circle of a kind. */
function circlesOf(people: Person[], kind: CircleKind): [name: string, count: number][] {
  const counts = new Map<string, number>();
  for (const { notes = [] } of people) {
    for (const fact of new Set(notes.flatMap(factsOfNote))) {
      const name = after(`${kind}:`, fact);
      if (name) counts.set(name, (counts.get(name) ?? 0) + 1);
    }
  }
  return [...counts];
}

function Circles({ kind, people, onEdit }: PartProps & { kind: CircleKind }) {
  const [typed, setTyped] = useState('');
  const id = useId();
  const circles = useMemo(() => circlesOf(people, kind), [people]);

  function add(event: Event): void {
    event.preventDefault();
    if (circleName(typed)) onEdit({ kind: 'join', circle: kind, name: circleName(typed) });
    setTyped('');
  }

  return (
    <form class="field" onSubmit={add}>
      <label for={id}>{t(`people_${kind}_label`)}</label>
      <div class="people-inline">
        <input
          id={id}
          class="input"
          list={`${id}-known`}
          autocomplete="off"
          maxLength={MAX_CIRCLE_NAME}
          placeholder={t(`people_${kind}_example`)}
          value={typed}
          onInput={(event) => setTyped(event.currentTarget.value)}
          data-testid={`add-${kind}`}
        />
        <Button type="submit" aria-label={t(`people_${kind}_add`)}>
          {t('people_add')}
        </Button>
      </div>
      <datalist id={`${id}-known`}>
        {categories.value.all
          .filter((category) => category.kind === kind)
          .map((category) => (
            <option key={category.id} value={after(`${kind}:`, category.id)} />
          ))}
      </datalist>
      {circles.length > 0 && (
        <ul class="plain-list row tight people-chips">
          {circles.map(([name, count]) => (
            <li key={name} class="people-chip" data-testid="circle">
              <bdi>{name}</bdi>
              {count < people.length && (
                <span class="small muted">
                  {t('people_some_of', { count, total: formatNumber(people.length) })}
                </span>
              )}
              <IconButton
                icon="close"
                label={t('people_take_out', { name })}
                onClick={() => {
                  onEdit({ kind: 'leave', circle: kind, name });
                  document.getElementById(id)?.focus();
                }}
              />
            </li>
          ))}
        </ul>
      )}
    </form>
  );
}

/** The level as an option's value: empty when it is unset. */
function levelOf({ notes = [], trust }: Person): string {
  return notes.some((note) => note.trust !== undefined) ? String(trust) : '';
}

function Trust({ people, busy, onEdit }: PartProps) {
  const [picked, setPicked] = useState<string>();
  const present = useMemo(() => new Set(people.map(levelOf)), [people]);
  const stored = present.size > 1 ? MIXED : ([...present][0] ?? '');
  const value = picked ?? stored;
  const levels = new Set([...TRUST_LEVELS, Number(stored) || 0]);

  function save(event: Event): void {
    event.preventDefault();
    if (value !== MIXED) onEdit({ kind: 'trust', level: value ? Number(value) : undefined });
  }

  return (
    <form class="stack tight" onSubmit={save}>
      <div class="people-inline">
        <SelectField
          label={t('people_trust')}
          value={value}
          onChange={setPicked}
          options={[
            ...(stored === MIXED ? [{ value: MIXED, label: t('people_trust_mixed') }] : []),
            { value: '', label: t('people_trust_unset') },
            ...[...levels]
              .sort((a, b) => a - b)
              .map((level) => ({ value: String(level), label: trustLabel(level) })),
          ]}
          data-testid="trust"
        />
        <Button
          type="submit"
          variant={value === stored ? 'secondary' : 'primary'}
          busy={busy && value !== stored}
          data-testid="save-trust"
        >
          {t('ui_save')}
        </Button>
      </div>
      <p class="small muted">{t('people_trust_hint')}</p>
    </form>
  );
}

export function NotesEditor({ ids }: { ids: string[] }) {
  const people = useMemo(() => peopleBehind(ids), [directory.value, ids]);
  const { run, busy } = useAction((edit: NoteEdit) =>
    commit(() => ({
      text: t(`people_did_${edit.kind}`, {
        count: ids.length,
        name: 'name' in edit ? edit.name : '',
      }),
      notes: editNotes(peopleBehind(ids), edit, Date.now()),
    })),
  );
  const shared = { people, busy, onEdit: run };
  return (
    <div class="people-notes" aria-busy={busy}>
      <Circles kind="group" {...shared} />
      <Circles kind="community" {...shared} />
      <Trust {...shared} />
    </div>
  );
}
