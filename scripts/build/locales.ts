import { basename } from 'node:path';
import { findFiles, readJson } from './files.ts';

/** The content of one `_locales/LANGUAGE/messages.json`. */
type Messages = Record<string, { message: string }>;

/** Merges every `locales/LANGUAGE.json` below a folder into the browser's format, by language. */
export function mergeLocales(folder: string): Map<string, Messages> {
  const languages = new Map<string, Messages>();
  const definedIn = new Map<string, string>();
  for (const file of findFiles(folder, /(^|\/)locales\/[^/]+\.json$/)) {
    const language = basename(file, '.json');
    const messages = languages.get(language) ?? {};
    languages.set(language, messages);
    for (const [key, text] of Object.entries(readJson<Record<string, unknown>>(file))) {
      if (!/^[a-z0-9_]+$/.test(key) || typeof text !== 'string') {
        throw new Error(`${file}: "${key}" must match [a-z0-9_]+ and hold a text.`);
      }
      const earlier = definedIn.get(`${language}/${key}`);
      if (earlier) throw new Error(`${file}: "${key}" is already defined in ${earlier}.`);
      definedIn.set(`${language}/${key}`, file);
      // A lone dollar sign would start one of the browser's own placeholders.
      messages[key] = { message: text.replace(/\$+/g, (dollars) => `$${dollars}`) };
    }
  }
  return languages;
}
