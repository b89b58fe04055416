import type { ComponentChildren } from 'preact';
import { useId, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { IconButton } from '../../design/index.ts';
import { formatNumber, t } from '../../i18n.ts';
import { headcount } from '../audience.ts';
import type { Compiled } from '../draft.ts';
import { Initials } from '../faces.tsx';
import { keyOf, type Atom, type Side } from '../model/expression-edits.ts';
import { builtInName } from '../wording/names.ts';
import { atomLabel, headingOf } from '../wording/sentence.ts';
import { search, sectionsFor } from './choices.ts';

interface PickerProps {
  side: Side;
  compiled: Compiled;
  /** The category being edited. */
  within?: string;
  /** The user is adding a condition. */
  narrowing: boolean;
  onPick(atom: Atom): void;
  onClose(): void;
  /** Goes above the search field. */
  children?: ComponentChildren;
}

function Label({
  atom,
  side,
  compiled: { outline },
}: {
  atom: Atom;
  side: Side;
  compiled: Compiled;
}) {
  const category = outline.categoryOf(atom);
  return (
    <div class="grow">
      {atomLabel(atom, side, outline)}
      {category && (
        <div class="small muted truncate">{headingOf(category.statement.expr, side, outline)}</div>
      )}
    </div>
  );
}

function Count({ atom, compiled }: { atom: Atom; compiled: Compiled }) {
  if (builtInName(atom, compiled.outline)) return null;
  const { sure, unsure } = headcount(atom, compiled.policy);
  const isWhole = unsure === 0;
  return (
    <span class="rules-count small muted">
      <Initials people={sure} />
      <span aria-hidden="true">
        {isWhole ? formatNumber(sure.size) : sure.isEmpty ? '?' : `${formatNumber(sure.size)}+`}
      </span>
      <span class="visually-hidden">
        {t(isWhole ? 'rules_contacts' : 'rules_contacts_at_least', { count: sure.size })}
      </span>
    </span>
  );
}

/** A search field over a list. The focus stays in the field, and the arrow keys walk the list. */
export function Picker(props: PickerProps) {
  const { side, compiled, within, narrowing, onPick, onClose } = props;
  const { outline } = compiled;
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const [query, setQuery] = useState('');
  const [active, setActive] = useState(0);
  const offered = useMemo(() => sectionsFor(side, outline, within), [side, outline, within]);
  const sections = useMemo(() => {
    const found = search(offered, query, side, outline);
    return narrowing ? found.toSorted((a, b) => Number(!a.narrows) - Number(!b.narrows)) : found;
  }, [offered, query, narrowing]);
  const atoms = sections.flatMap((section) => section.atoms);

  useLayoutEffect(() => input.current?.focus(), []);
  useLayoutEffect(() => {
    document.getElementById(`${id}-${active}`)?.scrollIntoView({ block: 'nearest' });
  }, [active, query]);

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.isComposing || (!step && event.key !== 'Enter')) return;
    event.preventDefault();
    if (step) setActive((active + step + atoms.length) % Math.max(atoms.length, 1));
    else if (atoms[active]) onPick(atoms[active]);
  }

  function closeOnEscape(event: KeyboardEvent): void {
    if (event.key !== 'Escape') return;
    event.preventDefault(); // Or the dialog around it would close too.
    onClose();
  }

  return (
    <div class="rules-picker stack" onKeyDown={closeOnEscape} data-testid="picker">
      {props.children}
      <div class="rules-picker-search">
        <input
          ref={input}
          class="input"
          type="text"
          role="combobox"
          autocomplete="off"
          spellcheck={false}
          aria-label={t(`rules_search_${side}`)}
          placeholder={t(`rules_search_${side}`)}
          aria-expanded="true"
          aria-autocomplete="list"
          aria-controls={id}
          aria-activedescendant={atoms[active] && `${id}-${active}`}
          value={query}
          onInput={({ currentTarget }) => {
            setQuery(currentTarget.value);
            setActive(0);
          }}
          onKeyDown={onKeyDown}
          data-testid="picker-search"
        />
        <IconButton icon="close" label={t('rules_picker_close')} onClick={onClose} />
      </div>
      <div id={id} class="rules-options" role="listbox" aria-label={t(`rules_side_${side}`)}>
        {sections.map((section) => (
          <div key={section.title} role="group" aria-label={section.title}>
            <div class="rules-options-title small muted" aria-hidden="true">
              {section.title}
            </div>
            {section.atoms.map((atom) => (
              <div
                key={keyOf(atom)}
                id={`${id}-${atoms.indexOf(atom)}`}
                role="option"
                aria-selected={atom === atoms[active]}
                onClick={() => onPick(atom)}
              >
                <Label {...{ atom, side, compiled }} />
                {side === 'people' && <Count atom={atom} compiled={compiled} />}
              </div>
            ))}
          </div>
        ))}
      </div>
    </div>
  );
}
