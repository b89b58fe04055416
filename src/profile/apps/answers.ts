/** Whether what the user typed fits an app's options. */
import type { Message } from '../../policy/message.ts';
import type { Answers, Form, Input } from './records.ts';

const matching = (pattern: RegExp) => (text: string) => pattern.test(text);
const isInteger = matching(/^[+-]?\d+$/);
const isDecimal = matching(/^[+-]?(\d+\.?\d*|\.\d+)$/);

function isDate(text: string): boolean {
  const at = /^\d{4}-\d\d-\d\d$/.test(text) ? Date.parse(text) : NaN;
  return !Number.isNaN(at) && new Date(at).toISOString().startsWith(text);
}

/** The XML Schema datatypes that an input may have: what fits, and what to tell the user. */
export const DATATYPES: Record<string, { kind: string; fits(text: string): boolean }> = {
  string: { kind: 'text', fits: () => true },
  boolean: { kind: 'boolean', fits: matching(/^(true|false)$/) },
  integer: { kind: 'integer', fits: isInteger },
  int: { kind: 'integer', fits: (text) => isInteger(text) && Number(text) === (Number(text) | 0) },
  nonNegativeInteger: { kind: 'count', fits: matching(/^\+?\d+$/) },
  positiveInteger: { kind: 'positive', fits: matching(/^\+?0*[1-9]\d*$/) },
  decimal: { kind: 'decimal', fits: isDecimal },
  double: { kind: 'decimal', fits: isDecimal },
  float: { kind: 'decimal', fits: isDecimal },
  date: { kind: 'date', fits: isDate },
  anyURI: { kind: 'url', fits: (text) => URL.canParse(text) },
};

export function inputsOf(form: Form): Input[] {
  return form.items.flatMap(({ inputs }) => inputs);
}

export function faultOf(input: Input, values: string[] = []): Message | undefined {
  const { min, max = Infinity, choices } = input;
  const { kind, fits } = DATATYPES[input.type] ?? DATATYPES.string!;
  const value = values.find((each) => !fits(each) || (choices && !choices.includes(each)));
  if (value !== undefined) {
    return { code: choices ? 'option_not_offered' : `option_not_${kind}`, params: { value } };
  }
  if (values.length < min) return { code: 'option_too_few', params: { count: min } };
  if (values.length > max) return { code: 'option_too_many', params: { count: max } };
  return undefined;
}

/** The kept answers to this form, unless it has changed so that the user must look again. */
export function answersTo(form: Form, kept: Answers): Answers | undefined {
  const inputs = inputsOf(form);
  const fits = inputs.every((input) => input.id in kept && !faultOf(input, kept[input.id]));
  return fits ? Object.fromEntries(inputs.map(({ id }) => [id, kept[id]!])) : undefined;
}
