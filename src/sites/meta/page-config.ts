/** Facebook's and Instagram's pages come with named blocks of data, which say who is viewing. */
import * as v from 'valibot';
import { parse } from '../http.ts';
import { SiteError } from '../site-error.ts';
import type { Page } from '../site.ts';

export const Id = v.pipe(v.string(), v.regex(/^[1-9]\d{0,19}$/));
export const Name = v.pipe(v.string(), v.maxLength(200));

/** A block is a nested array: its name, what it depends on, and its data. */
function readPage(cookie: string, name: string): unknown {
  let config: unknown;
  for (const { textContent } of document.querySelectorAll('script[type="application/json"]')) {
    if (!textContent?.includes(`"${name}"`)) continue;
    try {
      JSON.parse(textContent, (_, value) => {
        const isBlock = Array.isArray(value) && value[0] === name && Array.isArray(value[1]);
        if (isBlock) config ??= value[2];
        return value;
      });
    } catch {
      // The page is still arriving.
    }
  }
  const pair = document.cookie.split('; ').find((each) => each.startsWith(`${cookie}=`));
  return { id: pair?.slice(cookie.length + 1), config };
}

const Shown = v.object({ id: v.nullish(v.string()), config: v.optional(v.unknown()) });

/**
 * The id in a cookie says who is logged in now, and the block for whom the page was loaded. No
 * other cookie leaves the page. A block that is missing or has another form is left out.
 */
export async function viewerOn<Schema extends v.GenericSchema>(
  page: Page,
  where: { cookie: string; block: string },
  schema: Schema,
): Promise<{ id: string; config?: v.InferOutput<Schema> }> {
  const shown = await page.run(readPage, where.cookie, where.block);
  const { id, config } = parse(Shown, shown, 'Who is logged in');
  if (!v.is(Id, id)) throw new SiteError('signed_out');
  const parsed = v.safeParse(schema, config);
  return { id, config: parsed.success ? parsed.output : undefined };
}
