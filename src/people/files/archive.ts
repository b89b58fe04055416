/** Reads chosen entries of a ZIP. Only its directory and those entries are ever loaded. */

import type { FileEntry } from '@zip.js/zip.js';
import { ContactFileError, detailOf } from './error.ts';
import { checkFileSize, checkUnpackedSize, LIMITS } from './limits.ts';
import { baseName, TextFile } from './text-file.ts';
import { startsWith } from './text.ts';

/** The part of `Blob` that is used. */
export interface FileBytes {
  readonly size: number;
  slice(start: number, end: number): FileBytes;
  arrayBuffer(): Promise<ArrayBuffer>;
}

export interface Progress {
  /** Looking through a ZIP's directory counts entries; reading counts unpacked bytes. */
  step: 'listing' | 'reading';
  done: number;
  total: number;
}

export interface ArchiveOptions {
  onProgress?: (progress: Progress) => void;
  signal?: AbortSignal;
}

export interface ArchiveEntry {
  path: string;
  entry: FileEntry;
}

/** The folders and shadow files that macOS adds when it packs a folder. */
const MAC_LITTER = /(?:^|\/)(?:__MACOSX\/|\._|\.DS_Store$)/;
const ENTRIES_BETWEEN_PAUSES = 2000;

export async function isArchive(file: FileBytes): Promise<boolean> {
  const start = await bytesOf(file.slice(0, 4));
  return startsWith(start, [0x50, 0x4b]) && start[2]! < 8;
}

/** The text of each entry whose path is wanted. Paths have forward slashes. */
export async function readArchiveEntries(
  file: FileBytes,
  wanted: (path: string) => boolean,
  options: ArchiveOptions = {},
): Promise<{ path: string; text: string }[]> {
  const texts = [];
  for await (const { path, bytes } of unpack(await listEntries(file, wanted, options), options)) {
    texts.push({ path, text: new TextFile(path, bytes).text() });
  }
  return texts;
}

export async function listEntries(
  file: FileBytes,
  wanted: (path: string) => boolean,
  { onProgress, signal }: ArchiveOptions,
): Promise<ArchiveEntry[]> {
  // This build needs neither a worker nor WebAssembly, which an extension's CSP would refuse.
  const { Reader, ZipReader } = await import('@zip.js/zip.js/lib/zip-core-native.js');
  class BoundedReader extends Reader<FileBytes> {
    override size = file.size;

    override readUint8Array(offset: number, length: number): ReturnType<typeof bytesOf> {
      // The directory is read in one piece, at whatever size the file claims for it.
      if (Math.min(length, file.size - offset) > LIMITS.fileBytes) throw tooManyEntries();
      return bytesOf(file.slice(offset, offset + length));
    }
  }
  // Nothing is written to disk, so an odd path does no harm.
  const zip = new ZipReader(new BoundedReader(file), { filenameValidation: 'tolerant' });
  const onprogress = async (done: number, total: number): Promise<void> => {
    if (total > LIMITS.archiveEntries) throw tooManyEntries();
    if (done % ENTRIES_BETWEEN_PAUSES !== 0 && done < total) return;
    onProgress?.({ step: 'listing', done, total });
    // Lets the page paint its progress and hear a click on Cancel.
    await new Promise((resolve) => setTimeout(resolve));
  };

  const found: ArchiveEntry[] = [];
  try {
    let count = 0;
    for await (const entry of zip.getEntriesGenerator({ onprogress })) {
      signal?.throwIfAborted();
      if (++count > LIMITS.archiveEntries) throw tooManyEntries();
      const path = entry.filename.replaceAll('\\', '/');
      if (!entry.directory && !MAC_LITTER.test(path) && wanted(path)) found.push({ path, entry });
    }
  } catch (error) {
    throw explained(error, signal);
  }
  return found;
}

/** Unpacks one entry at a time. The limits are checked before the first is touched. */
export async function* unpack(
  entries: ArchiveEntry[],
  { onProgress, signal }: ArchiveOptions,
): AsyncGenerator<{ path: string; bytes: Uint8Array }> {
  let total = 0;
  for (const { path, entry } of entries) {
    if (entry.encrypted) throw new ContactFileError('file_zip_encrypted');
    checkFileSize(baseName(path), entry.uncompressedSize);
    checkUnpackedSize((total += entry.uncompressedSize));
  }

  let done = 0;
  for (const { path, entry } of entries) {
    // The buffer has the declared size, so an entry that lies about it fails instead of growing.
    const bytes = new Uint8Array(entry.uncompressedSize);
    let filled = 0;
    const sink = new WritableStream<Uint8Array>({
      write(chunk) {
        bytes.set(chunk, filled);
        filled += chunk.length;
        onProgress?.({ step: 'reading', done: (done += chunk.length), total });
      },
    });
    try {
      await entry.getData(sink, { signal, checkCrc32: true, useWebWorkers: false });
    } catch (error) {
      throw explained(error, signal);
    }
    yield { path, bytes };
  }
}

export async function bytesOf(blob: FileBytes): Promise<Uint8Array<ArrayBuffer>> {
  try {
    return new Uint8Array(await blob.arrayBuffer());
  } catch (error) {
    throw new ContactFileError('file_unreadable', { detail: detailOf(error) });
  }
}

function tooManyEntries(): ContactFileError {
  return new ContactFileError('file_zip_too_many', { limit: LIMITS.archiveEntries });
}

function explained(error: unknown, signal: AbortSignal | undefined): unknown {
  if (signal?.aborted) return signal.reason;
  if (error instanceof ContactFileError) return error;
  return new ContactFileError('file_zip_damaged', { detail: detailOf(error) });
}
