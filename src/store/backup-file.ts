/** The wrapping of a backup: its format version, its checksum and its optional encryption. */
import * as v from 'valibot';
import { BackupError } from './backup-error.ts';
import { FORMAT } from './database.ts';

const KIND = 'hedgerow-backup';
const MOST_MEGABYTES = 400;
/** OWASP's figure for PBKDF2 with SHA-256. A file may ask for more, within reason. */
const ITERATIONS = 600_000;

const header = v.object({
  kind: v.literal(KIND),
  format: v.pipe(v.number(), v.integer(), v.minValue(1)),
});
const plain = v.object({ content: v.looseObject({}), sha256: v.string() });
const sealed = v.object({
  encrypted: v.object({
    iterations: v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(20 * ITERATIONS)),
    salt: v.string(),
    nonce: v.string(),
    data: v.string(),
  }),
  sha256: v.string(),
});

export async function pack(content: object, passphrase?: string): Promise<Blob> {
  const body = passphrase ? { encrypted: await encrypt(content, passphrase) } : { content };
  const sha256 = await digest(body.encrypted ?? body.content);
  const file = { kind: KIND, format: FORMAT, sha256, ...body };
  return new Blob([JSON.stringify(file)], { type: 'application/json' });
}

export async function unpack(file: Blob, passphrase?: string): Promise<unknown> {
  if (file.size > MOST_MEGABYTES * 2 ** 20) {
    throw new BackupError('backup_too_large', { limit: MOST_MEGABYTES });
  }
  const json = parse(await file.text());
  if (!v.is(header, json)) throw new BackupError('backup_not_one');
  if (json.format > FORMAT) throw new BackupError('backup_newer', { format: json.format });

  const body: unknown = json;
  if (v.is(plain, body) && body.sha256 === (await digest(body.content))) return body.content;
  // The checksum is what tells a damaged file from a wrong passphrase.
  if (!v.is(sealed, body) || body.sha256 !== (await digest(body.encrypted))) {
    throw new BackupError('backup_altered');
  }
  if (!passphrase) throw new BackupError('backup_needs_passphrase');
  return decrypt(body.encrypted, passphrase);
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new BackupError(
      text.slice(0, 200).includes(KIND) ? 'backup_cut_short' : 'backup_not_one',
    );
  }
}

async function digest(value: object): Promise<string> {
  const hash = await crypto.subtle.digest(
    'SHA-256',
    new TextEncoder().encode(JSON.stringify(value)),
  );
  return toBase64(new Uint8Array(hash));
}

type Encrypted = v.InferOutput<typeof sealed>['encrypted'];

async function encrypt(content: object, passphrase: string): Promise<Encrypted> {
  const salt = crypto.getRandomValues(new Uint8Array(16));
  const iv = crypto.getRandomValues(new Uint8Array(12));
  const key = await deriveKey(passphrase, salt, ITERATIONS);
  const text = new TextEncoder().encode(JSON.stringify(content));
  const data = new Uint8Array(await crypto.subtle.encrypt({ name: 'AES-GCM', iv }, key, text));
  return {
    iterations: ITERATIONS,
    salt: toBase64(salt),
    nonce: toBase64(iv),
    data: toBase64(data),
  };
}

async function decrypt(
  { iterations, salt, nonce, data }: Encrypted,
  passphrase: string,
): Promise<unknown> {
  try {
    const key = await deriveKey(passphrase, fromBase64(salt), iterations);
    const text = await crypto.subtle.decrypt(
      { name: 'AES-GCM', iv: fromBase64(nonce) },
      key,
      fromBase64(data),
    );
    return JSON.parse(new TextDecoder().decode(text));
  } catch {
    throw new BackupError('backup_wrong_passphrase');
  }
}

async function deriveKey(
  passphrase: string,
  salt: BufferSource,
  iterations: number,
): Promise<CryptoKey> {
  // Keyboards differ in how they compose an accented letter.
  const bytes = new TextEncoder().encode(passphrase.normalize('NFC'));
  const secret = await crypto.subtle.importKey('raw', bytes, 'PBKDF2', false, ['deriveKey']);
  return crypto.subtle.deriveKey(
    { name: 'PBKDF2', hash: 'SHA-256', salt, iterations },
    secret,
    { name: 'AES-GCM', length: 256 },
    false,
    ['encrypt', 'decrypt'],
  );
}

export function toBase64(bytes: Uint8Array): string {
  // In pieces, as a call takes only so many arguments.
  const piece = 0x8000;
  let binary = '';
  for (let start = 0; start < bytes.length; start += piece) {
    binary += String.fromCharCode(...bytes.subarray(start, start + piece));
  }
  return btoa(binary);
}

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text);
  return new Uint8Array(binary.length).map((_, position) => binary.charCodeAt(position));
}
