import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** A path in `dist`. The command's source and its bundle both lie two folders below the root. */
export function built(path: string): string {
  const file = fileURLToPath(new URL(`../../dist/${path}`, import.meta.url));
  if (!existsSync(file)) throw new Error(`${file} is missing. Run \`npm run build\` first.`);
  return file;
}
