import type { ComponentType } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Default, Definition, Rule, Statement } from '../../policy/index.ts';
import { AdviceList } from './advice/advice-list.tsx';
import { CategoryDialog } from './builder/category-dialog.tsx';
import type { EditorProps } from './builder/edit-dialog.tsx';
import { RuleDialog } from './builder/rule-dialog.tsx';
import type { Compiled } from './draft.ts';
import type { Entry } from './model/outline.ts';
import { splitLines } from './model/text-edits.ts';
import type { ViewProps } from './row.tsx';

interface Editing {
  kind: Statement['kind'];
  entry?: Entry;
  /** An entry's line number holds for this text only. */
  compiled: Compiled;
}

function Editor({ kind, entry, ...editor }: Editing & EditorProps) {
  return kind === 'people' || kind === 'things' ? (
    <CategoryDialog side={kind} entry={entry as Entry<Definition> | undefined} {...editor} />
  ) : (
    <RuleDialog kind={kind} entry={entry as Entry<Rule | Default> | undefined} {...editor} />
  );
}

/** The frame of a visual view: the warnings about the whole policy, and the dialog that edits. */
export function Visual({
  View,
  ...view
}: Omit<ViewProps, 'onEdit'> & { View: ComponentType<ViewProps> }) {
  const { draft, compiled, advice } = view;
  const frame = useRef<HTMLDivElement>(null);
  const [editing, setEditing] = useState<Editing>();
  const [added, setAdded] = useState<{ line: number }>();

  // A new row may be far down the list, and may come with a warning.
  useEffect(() => {
    const row = frame.current?.querySelector(`[data-line="${added?.line}"]`);
    row?.querySelector<HTMLElement>('.rules-row-actions button')?.focus();
    row?.scrollIntoView({ block: 'center' });
  }, [added]);

  function take(text: string): void {
    if (!editing?.entry) {
      const before = splitLines(String(compiled.policy));
      setAdded({ line: splitLines(text).findIndex((line, at) => line !== before[at]) + 1 });
    }
    setEditing(undefined);
    draft.set(text);
  }

  return (
    <div ref={frame} class="stack loose rules-view" tabIndex={-1}>
      <AdviceList advice={advice.filter(({ line }) => !line)} draft={draft} />
      <View {...view} onEdit={(kind, entry) => setEditing({ kind, entry, compiled })} />
      {editing?.compiled === compiled && (
        <Editor {...editing} onDone={take} onClose={() => setEditing(undefined)} />
      )}
    </div>
  );
}
