import type { FileHandle } from 'node:fs/promises';

/**
 * A stretch of an open file, read when asked for. It offers what the contact readers use: `size`,
 * `slice` and `arrayBuffer`. Node 20's own `openAsBlob` gets files beyond 4 GB wrong.
 */
export class DiskBlob {
  readonly size: number;
  readonly #handle: FileHandle;
  readonly #offset: number;

  constructor(handle: FileHandle, size: number, offset = 0) {
    this.size = size;
    this.#handle = handle;
    this.#offset = offset;
  }

  slice(start: number, end: number): DiskBlob {
    const size = Math.max(0, Math.min(end, this.size) - start);
    return new DiskBlob(this.#handle, size, this.#offset + start);
  }

  async arrayBuffer(): Promise<ArrayBuffer> {
    const bytes = new Uint8Array(this.size);
    const { bytesRead } = await this.#handle.read(bytes, 0, this.size, this.#offset);
    if (bytesRead < this.size) throw new Error('The file changed while it was read.');
    return bytes.buffer;
  }
}
