/** The example web app: a feed reader that personalises itself from the profile. */
import { readFileSync } from 'node:fs';

export const READER = 'https://reader.example';

const FILES: Record<string, [file: string, type: string]> = {
  '/': ['index.html', 'text/html'],
  '/reader.js': ['reader.js', 'text/javascript'],
  '/hedgerow.js': ['hedgerow.js', 'text/javascript'],
  '/options.ttl': ['options.ttl', 'text/turtle'],
  '/feed.json': ['feed.json', 'application/json'],
};

/** It has no server side: all that it knows of the user stays in the page. */
export function feedReader(...origins: string[]) {
  return {
    hosts: [READER, ...origins].map((origin) => new URL(origin).hostname),
    handle(request: Request): Response {
      const [file, type] = FILES[new URL(request.url).pathname] ?? [];
      if (!file) return new Response('Not found', { status: 404 });
      return new Response(readFileSync(new URL(file, import.meta.url), 'utf8'), {
        headers: { 'content-type': `${type}; charset=utf-8` },
      });
    },
  };
}
