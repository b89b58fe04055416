/** A page of a stand-in. It says what it is, and shows what the server holds. */
export function standInPage(site: string, head: string, body: string, state?: object): Response {
  const shown = state ? `<pre>${escapeHtml(JSON.stringify(state, undefined, 2))}</pre>` : '';
  return new Response(
    `<!doctype html><html lang="en"><head><meta charset="utf-8"><title>${site} stand-in</title>
${head}</head><body><h1>A stand-in for ${site}</h1>${body}${shown}</body></html>`,
    { headers: { 'content-type': 'text/html', 'cache-control': 'no-store' } },
  );
}

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** JSON that can stand inside a script element. */
export function scriptJson(data: unknown): string {
  return JSON.stringify(data).replaceAll('<', '\\u003c');
}

export function logInAndGoTo(path: string, session: string): Response {
  const cookie = `session=${session}; Path=/; Secure; HttpOnly; SameSite=Lax`;
  return new Response(null, { status: 302, headers: { location: path, 'set-cookie': cookie } });
}

export function sessionOf(request: Request): string | undefined {
  return /(?:^|; )session=([^;]+)/.exec(request.headers.get('cookie') ?? '')?.[1];
}

export function bearerOf(request: Request): string | undefined {
  return request.headers.get('authorization')?.replace(/^Bearer /, '');
}

/** What `changed` mode does to an API: these fields get another name, in and out. */
export function renamed<Data>(data: Data, names: string[]): Data {
  if (data === undefined) return data;
  const fields = new RegExp(`"(${names.join('|')})":`, 'g');
  return JSON.parse(JSON.stringify(data).replace(fields, '"$1_v2":'));
}
