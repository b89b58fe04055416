import type { Message, Params } from '../../policy/message.ts';
import type { AccountRef, Contact } from '../contact.ts';
import { checkRecords } from './limits.ts';
import type en from './locales/en.json';
import type { TextFile } from './text-file.ts';

/** Starts the id of an entry that has nothing but a name to know it by. */
export const BARE_NAME = 'name:';

type Code = keyof typeof en;

/** Every format has a label under `format_` and its name. */
export type Format = { [Key in Code]: Key extends `format_${infer Name}` ? Name : never }[Code];

export interface Skipped {
  /** `name.csv:12` for a line, `name.json #3` for an item, or the path of a file in a ZIP. */
  where: string;
  reason: Message;
}

interface Subject {
  format: Format;
  /** The lists that the file holds, as keys of `Coverage`. */
  lists: string[];
  /** Whose lists they are, where the file says so. */
  owner?: string;
  /** Its place, from 1, where a site may split the list over several files. */
  part?: number;
}

/** What a format's reader found in one file. */
export class Reading {
  readonly file: string;
  readonly subject: Subject;
  readonly contacts: Contact[] = [];
  readonly skipped: Skipped[] = [];
  readonly notes: Message[] = [];
  /** The file itself shows that people are missing from it. */
  incomplete = false;
  readonly #timesSeen = new Map<string, number>();

  constructor(file: TextFile, subject: Subject) {
    this.file = file.name;
    this.subject = subject;
  }

  add(contact: Contact): void {
    this.contacts.push(contact);
    this.#checkSize();
  }

  /** Adds an account known by its id or its handle. */
  addAccount({ site, id, handle }: AccountRef, details: Omit<Contact, 'site' | 'id'>): void {
    this.add({ site, id: id ?? `handle:${handle?.toLowerCase()}`, handle, ...details });
  }

  /** An id for a row that brings none. Rows that agree in name and trait still stay apart. */
  idFrom(name: string, trait: string | undefined): string {
    const id = (trait ? `entry:${name}|${trait}` : BARE_NAME + name).toLowerCase();
    const times = (this.#timesSeen.get(id) ?? 0) + 1;
    this.#timesSeen.set(id, times);
    return times === 1 ? id : `${id}|#${times}`;
  }

  skipLine(line: number, code: Code, params?: Params): void {
    this.#skip(`${this.file}:${line}`, code, params);
  }

  skipItem(index: number, code: Code, params?: Params): void {
    this.#skip(`${this.file} #${index + 1}`, code, params);
  }

  note(code: Code, params?: Params): void {
    if (!this.notes.some((note) => note.code === code)) this.notes.push(message(code, params));
  }

  #skip(where: string, code: Code, params?: Params): void {
    const shortened = params?.value ? { value: String(params.value).slice(0, 100) } : params;
    this.skipped.push({ where, reason: message(code, shortened) });
    this.#checkSize();
  }

  #checkSize(): void {
    checkRecords(this.contacts.length + this.skipped.length);
  }
}

export function message(code: Code, params?: Params): Message {
  return params ? { code, params } : { code };
}
