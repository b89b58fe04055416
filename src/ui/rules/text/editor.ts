/** The text editor. It loads on first use, as CodeMirror is larger than the rest of the page. */
import { autocompletion, type Completion, type CompletionSource } from '@codemirror/autocomplete';
import { history, historyKeymap, standardKeymap } from '@codemirror/commands';
import { setDiagnostics } from '@codemirror/lint';
import { Annotation, EditorState, RangeSetBuilder } from '@codemirror/state';
import { Decoration, EditorView, keymap, lineNumbers, placeholder } from '@codemirror/view';
import { t } from '../../i18n.ts';
import type { Side } from '../model/expression-edits.ts';
import { definedNames, expectedAfter, wordsOf } from './syntax.ts';

export interface Marker {
  line: number;
  /** Without it the whole line is marked. */
  column?: number;
  severity: 'error' | 'warning';
  message: string;
}

export interface Editor {
  setText(text: string): void;
  mark(markers: Marker[]): void;
  goTo(line: number, column?: number): void;
  destroy(): void;
}

interface EditorOptions {
  text: string;
  /** The id of the element that explains the editor. */
  describedBy: string;
  onChange(text: string): void;
  /** The built-in names and the facts to offer. */
  wordsFor(side: Side): Completion[];
}

const fromOutside = Annotation.define<true>();

const highlighting = EditorView.decorations.of(({ state, viewport }) => {
  const marks = new RangeSetBuilder<Decoration>();
  for (let at = viewport.from; at <= viewport.to; at = state.doc.lineAt(at).to + 1) {
    const line = state.doc.lineAt(at);
    for (const { from, to, kind } of wordsOf(line.text)) {
      marks.add(line.from + from, line.from + to, Decoration.mark({ class: `policy-${kind}` }));
    }
  }
  return marks.finish();
});

function completer(wordsFor: EditorOptions['wordsFor']): CompletionSource {
  return ({ state, pos, explicit }) => {
    const line = state.doc.lineAt(pos);
    const { from, keywords, side } = expectedAfter(line.text.slice(0, pos - line.from));
    if (line.from + from === pos && !explicit) return null;
    const own = [...keywords, ...(side ? definedNames(state.doc.toString(), side) : [])];
    const options = [...own.map((label) => ({ label, boost: 1 })), ...(side ? wordsFor(side) : [])];
    return { from: line.from + from, options };
  };
}

function rangeOf({ doc }: EditorState, number: number, column?: number): [number, number] {
  const line = doc.line(Math.min(number, doc.lines));
  if (column === undefined) return [line.from, line.to];
  const start = Math.min(column - 1, line.length);
  const word = wordsOf(line.text).find(({ from, to }) => from <= start && start < to);
  return [line.from + start, line.from + (word?.to ?? start)];
}

export function createEditor(parent: HTMLElement, options: EditorOptions): Editor {
  let known = options.text;
  const view = new EditorView({
    parent,
    doc: options.text,
    extensions: [
      lineNumbers(),
      history(),
      // Tab is left alone, so that it moves on as it does everywhere else.
      keymap.of([...standardKeymap, ...historyKeymap]),
      highlighting,
      // With nothing selected at first, Enter starts a new line rather than picking a word.
      autocompletion({
        override: [completer(options.wordsFor)],
        selectOnOpen: false,
        icons: false,
      }),
      placeholder('allow picture to here:follower'),
      EditorView.lineWrapping,
      EditorState.phrases.of({ Completions: t('rules_text_completions') }),
      EditorView.contentAttributes.of({
        'aria-label': t('rules_text_label'),
        'aria-describedby': options.describedBy,
        'data-testid': 'policy-text',
        tabindex: '0',
      }),
      EditorView.updateListener.of(({ docChanged, state, transactions }) => {
        if (!docChanged || transactions.some((each) => each.annotation(fromOutside))) return;
        known = state.doc.toString();
        options.onChange(known);
      }),
    ],
  });
  return {
    setText(text) {
      if (text === known) return;
      known = text;
      const changes = { from: 0, to: view.state.doc.length, insert: text };
      view.dispatch({ changes, annotations: fromOutside.of(true) });
    },
    mark(markers) {
      const diagnostics = markers.map(({ line, column, severity, message }) => {
        const [from, to] = rangeOf(view.state, line, column);
        return { from, to, severity, message };
      });
      view.dispatch(setDiagnostics(view.state, diagnostics));
    },
    goTo(line, column = 1) {
      const [anchor, head] = rangeOf(view.state, line, column);
      view.dispatch({ selection: { anchor, head }, scrollIntoView: true });
      view.focus();
    },
    destroy: () => view.destroy(),
  };
}
