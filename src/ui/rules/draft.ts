/** The policy that is being edited. Every view reads and writes this one text. */
import { batch, computed, signal } from '@preact/signals';
import { compile, PolicyError, type Policy } from '../../policy/index.ts';
import { savePolicy } from '../../store/policy.ts';
import { toast } from '../design/index.ts';
import { errorText } from '../labels.ts';
import { draft as storedDraft, policyText, settled, store } from '../state.ts';
import { Outline } from './model/outline.ts';

/** A draft that compiles. */
export interface Compiled {
  policy: Policy;
  outline: Outline;
}

/** A pause of this length ends a burst of typing: it is then checked, and is one step to undo. */
const PAUSE_MS = 250;

export function check(text: string): Compiled | PolicyError {
  try {
    const policy = compile(text);
    return { policy, outline: new Outline(policy.lines) };
  } catch (error) {
    if (error instanceof PolicyError) return error;
    throw error;
  }
}

export class Draft {
  /** The newest text, until the store holds it too. */
  readonly #unstored = signal<string | undefined>();
  /** During a burst of typing: the text before it. */
  readonly #beforeTyping = signal<string | undefined>();
  readonly #earlier = signal<string[]>([]);
  #writes = 0;
  #pause: ReturnType<typeof setTimeout> | undefined;

  readonly text = computed(() => this.#unstored.value ?? storedDraft.value ?? policyText.value);
  readonly isChanged = computed(() => this.text.value !== policyText.value);
  readonly isTyping = computed(() => this.#beforeTyping.value !== undefined);
  readonly canUndo = computed(() => this.#earlier.value.length > 0);
  readonly #checkedText = computed(() => this.#beforeTyping.value ?? this.text.value);
  readonly checked = computed(() => check(this.#checkedText.value));

  set(text: string): void {
    batch(() => {
      this.endTyping();
      if (text === this.text.peek()) return;
      this.#earlier.value = [...this.#earlier.peek(), this.text.peek()];
      void this.#store(text);
    });
  }

  type(text: string): void {
    batch(() => {
      if (!this.isTyping.peek()) {
        this.#beforeTyping.value = this.text.peek();
        this.#earlier.value = [...this.#earlier.peek(), this.text.peek()];
      }
      void this.#store(text);
    });
    clearTimeout(this.#pause);
    this.#pause = setTimeout(() => this.endTyping(), PAUSE_MS);
  }

  endTyping(): void {
    clearTimeout(this.#pause);
    this.#beforeTyping.value = undefined;
  }

  undo(): void {
    const text = this.#earlier.peek().at(-1);
    if (text === undefined) return;
    batch(() => {
      this.endTyping();
      this.#earlier.value = this.#earlier.peek().slice(0, -1);
      void this.#store(text);
    });
  }

  /** It can be undone like any edit. */
  discard(): void {
    this.set(policyText.peek());
  }

  /** Throws a PolicyError for a bad draft, and the last good policy stays in force. */
  async save(): Promise<void> {
    this.endTyping();
    await savePolicy(store, this.text.peek());
    await settled();
  }

  async #store(text: string): Promise<void> {
    const write = ++this.#writes;
    this.#unstored.value = text;
    try {
      await store.update('draft', () => (text === policyText.peek() ? undefined : text));
      await settled();
      if (write === this.#writes) this.#unstored.value = undefined;
    } catch (error) {
      toast(errorText(error), 'bad');
    }
  }
}
