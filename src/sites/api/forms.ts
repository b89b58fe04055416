/** Settings that an API keeps as fields of JSON documents, each read and saved with one call. */
import type { SiteModel } from '../../plan/setting.ts';
import { sameValue, targetKey, type Json, type Target, type Value } from '../../plan/site-state.ts';
import { unlessUnavailable } from '../http.ts';
import { SiteError } from '../site-error.ts';
import type { Values, Write } from '../site.ts';

export type Body = Record<string, Json>;

export interface Field {
  /** Undefined where the document does not show it in a form that we know. */
  read(document: unknown): Value | undefined;
  /** Its part of the request that saves the form. */
  change?(after: Value, document: unknown): Body;
}

export interface Form {
  /** By setting id. */
  fields: Record<string, Field>;
  /** The post or contact that it belongs to. */
  item?: string;
  load(): Promise<unknown>;
  save?(body: Body, document: unknown): Promise<unknown>;
}

export function valuesIn({ fields, item }: Pick<Form, 'fields' | 'item'>, document: unknown) {
  const values: Values = {};
  for (const [setting, field] of Object.entries(fields)) {
    const value = field.read(document);
    if (value) values[targetKey({ setting, item })] = value;
  }
  return values;
}

/** A form that the site refuses to show costs only its own settings. */
export async function readForms(forms: Form[]): Promise<Values> {
  const values: Values = {};
  for (const form of forms) {
    const document = await unlessUnavailable(form.load());
    if (document !== undefined) Object.assign(values, valuesIn(form, document));
  }
  return values;
}

/** What cannot be read cannot be read back, so it is never written. */
export function unreadSettings({ settings }: SiteModel, values: Values): string[] {
  return settings
    .filter(({ id, mode, perItem }) => mode === 'automatic' && !perItem && !values[id])
    .map(({ id }) => id);
}

/** A session's `read` and `write`, from the account's forms and those of single posts or people. */
export function formAccess(forms: Form[], formOfItem: (target: Target) => Form | undefined) {
  function formOf(target: Target): Form | undefined {
    return target.item === undefined
      ? forms.find(({ fields }) => Object.hasOwn(fields, target.setting))
      : formOfItem(target);
  }

  return {
    async read(targets: Target[]): Promise<Values> {
      const values = await readForms([...new Set(targets.flatMap((each) => formOf(each) ?? []))]);
      const wanted = new Set(targets.map(targetKey));
      return Object.fromEntries(Object.entries(values).filter(([key]) => wanted.has(key)));
    },

    /** Only neighbours share a call, as the order of the writes is what keeps a sync narrow. */
    async write(writes: Write[]): Promise<void> {
      const calls: [Form, Write[]][] = [];
      for (const write of writes) {
        const form = formOf(write.target);
        if (!form) throw new SiteError('refused', `${write.target.setting} cannot be written`);
        const last = calls.at(-1);
        if (last?.[0] === form) last[1].push(write);
        else calls.push([form, [write]]);
      }
      for (const [form, group] of calls) await saveForm(form, group);
    },
  };
}

async function saveForm(form: Form, writes: Write[]): Promise<void> {
  const document = await form.load();
  let body: Body = {};
  for (const { target, before, after } of writes) {
    const field = form.fields[target.setting];
    if (!field?.change) throw new SiteError('refused', `${target.setting} cannot be written`);
    const now = field.read(document);
    if (!now) throw new SiteError('changed', `${target.setting} is no longer shown`);
    if (sameValue(now, after)) continue;
    // These sites have no conditional write, so this is the last look.
    if (!sameValue(now, before)) throw new SiteError('conflict', `${target.setting} has changed`);
    body = merged(body, field.change(after, document));
  }
  if (Object.keys(body).length > 0) await form.save?.(body, document);
}

export function isBody(value: unknown): value is Body {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function merged(first: Body, second: Body): Body {
  const result = { ...first };
  for (const [key, value] of Object.entries(second)) {
    const earlier = result[key];
    result[key] = isBody(earlier) && isBody(value) ? merged(earlier, value) : value;
  }
  return result;
}
