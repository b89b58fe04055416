/** The licences of all that is bundled. Vite's own list leaves out what only a worker holds. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';
import { readJson } from './files.ts';

const PACKAGE_FOLDER = /^[^\0]*\/node_modules\/(?:@[^/]+\/)?[^/]+/;

/** Adds the folder of each package in a bundle to the set. */
export function notePackages(folders: Set<string>): Plugin {
  return {
    name: 'note-packages',
    renderChunk(_code, { moduleIds }) {
      for (const id of moduleIds) {
        const folder = PACKAGE_FOLDER.exec(id.replaceAll('\\', '/'))?.[0];
        if (folder) folders.add(folder);
      }
    },
  };
}

export function licensesOf(folders: Set<string>): string {
  const sections = [...folders].map((folder) => {
    const { name, version, license } = readJson<Record<string, string>>(
      join(folder, 'package.json'),
    );
    const texts = readdirSync(folder)
      .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
      .sort()
      .map((file) => readFileSync(join(folder, file), 'utf8').trim());
    return [`## ${name} ${version} (${license})`, ...texts].join('\n\n');
  });
  return `# Bundled packages\n\n${[...new Set(sections)].sort().join('\n\n')}\n`;
}
