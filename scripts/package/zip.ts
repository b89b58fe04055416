import { Uint8ArrayReader, Uint8ArrayWriter, ZipWriter } from '@zip.js/zip.js';

/** By path, with forward slashes. */
export type Files = Map<string, Uint8Array>;

/** The same files give the same bytes, whatever their order, the clock, the zone or the system. */
export async function zip(files: Files): Promise<Uint8Array> {
  const writer = new ZipWriter(new Uint8ArrayWriter(), {
    // The format stores local time, so a local date is the one that is the same everywhere.
    lastModDate: new Date(2020, 0, 1, 12),
    extendedTimestamp: false,
    dataDescriptor: false,
    level: 9,
    // Node's own deflate differs between versions and processors. The library's does not.
    useCompressionStream: false,
    useWebWorkers: false,
  });
  for (const path of [...files.keys()].sort()) {
    await writer.add(path, new Uint8ArrayReader(files.get(path)!));
  }
  return writer.close();
}
