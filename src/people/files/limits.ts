import { ContactFileError } from './error.ts';

const MEGABYTE = 1024 * 1024;

/** Far above any real export. A ZIP itself may be of any size. */
export const LIMITS = {
  /** One text file, alone or unpacked from a ZIP. */
  fileBytes: 128 * MEGABYTE,
  /** All that is unpacked from one ZIP. */
  unpackedBytes: 256 * MEGABYTE,
  archiveEntries: 500_000,
  /** Rows, cards or items in one import, read or skipped. */
  records: 250_000,
  /** Lines, elements, statements or JSON values in one file: each costs memory, however short it is. */
  nodes: 2_000_000,
  nesting: 64,
  /** One line of a table. */
  lineLength: 1_000_000,
} as const;

export function checkFileSize(file: string, bytes: number): void {
  if (bytes > LIMITS.fileBytes) {
    throw new ContactFileError('file_too_large', { file, limit: LIMITS.fileBytes / MEGABYTE });
  }
}

export function checkUnpackedSize(bytes: number): void {
  if (bytes > LIMITS.unpackedBytes) {
    throw new ContactFileError('file_zip_too_large', { limit: LIMITS.unpackedBytes / MEGABYTE });
  }
}

export function checkRecords(count: number): void {
  if (count > LIMITS.records) {
    throw new ContactFileError('file_too_many_records', { limit: LIMITS.records });
  }
}

export function checkStructure(file: string, depth: number, nodes: number): void {
  if (depth > LIMITS.nesting) {
    throw new ContactFileError('file_too_deep', { file, limit: LIMITS.nesting });
  }
  if (nodes > LIMITS.nodes) {
    throw new ContactFileError('file_too_complex', { file, limit: LIMITS.nodes });
  }
}

/** A table's line is split into cells all at once, and even a blank line takes time. */
export function checkLines(text: string, file: string): void {
  for (let start = 0, line = 1; start < text.length; line++) {
    const next = text.indexOf('\n', start) + 1 || text.length;
    if (next - start > LIMITS.lineLength) {
      throw new ContactFileError('file_line_too_long', { file, line, limit: LIMITS.lineLength });
    }
    checkStructure(file, 0, line);
    start = next;
  }
}
