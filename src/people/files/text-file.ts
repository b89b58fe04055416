import { ContactFileError } from './error.ts';
import { decode, startsWith, toAsciiCompatible, toByteString, type Decoded } from './text.ts';

/** A doubled CR, as iPhones and careless converters write it, is still one line end. */
export const LINE_END = /\r{0,2}\n|\r/g;

const OLD_OFFICE_FILE = [0xd0, 0xcf, 0x11, 0xe0];
const DECLARED_ENCODING = /<(?:\?xml[^>]*?encoding|meta[^>]*?charset)\s*=\s*["']?([\w-]+)/i;

/** What browsers, file managers and exporters add to a name: counters, "copy", dates and times. */
const NAME_NOISE =
  /\(\d+\)|\b(?:copy of|copy|kopie)\b|\d{4}[-.]?\d\d[-.]?\d\d(?:[ t-]?\d[\d.:-]*)?/g;

/** One file, dropped in alone or unpacked from a ZIP. */
export class TextFile {
  readonly path: string;
  /** The last part of the path. */
  readonly name: string;
  readonly bytes: Uint8Array;
  /** The first bytes, from which the syntax is told. */
  readonly start: string;
  /** Set once any of its text was decoded in doubt. */
  doubt: Decoded['doubt'];
  readonly #chosenEncoding: string | undefined;

  constructor(path: string, bytes: Uint8Array, chosenEncoding?: string) {
    this.path = path;
    this.name = baseName(path);
    this.bytes = toAsciiCompatible(bytes, this.name);
    this.start = toByteString(this.bytes.subarray(0, 8192)).trimStart();
    this.#chosenEncoding = chosenEncoding;
    if (startsWith(bytes, OLD_OFFICE_FILE)) throw new ContactFileError('file_spreadsheet');
    if (this.start.includes('\0') || this.start.startsWith('%PDF')) {
      throw new ContactFileError('file_not_text', { file: this.name });
    }
  }

  get isBlank(): boolean {
    return this.bytes.every((byte) => byte <= 0x20);
  }

  /** The whole text, with every kind of line end as `\n`. */
  text(): string {
    const declared = DECLARED_ENCODING.exec(this.start)?.[1];
    return this.decode(this.bytes, declared).replace(LINE_END, '\n');
  }

  decode(bytes: Uint8Array, declared?: string): string {
    const { text, doubt } = decode(bytes, this.name, this.#chosenEncoding ?? declared);
    this.doubt ??= doubt;
    return text;
  }
}

export function baseName(path: string): string {
  return path.split(/[/\\]/).at(-1)!;
}

/** What stays of a name when the same file is exported, downloaded or copied again. */
export function stemOf(name: string): string {
  return baseName(name)
    .normalize()
    .toLowerCase()
    .replace(/\.\w+$/, '')
    .replaceAll('_', ' ')
    .replace(NAME_NOISE, ' ')
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim()
    .replaceAll(' ', '-');
}
