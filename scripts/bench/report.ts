export interface Row {
  work: string;
  measured: string;
  /** Absent for a figure that is only stated. */
  target?: string;
  holds?: boolean;
}

export interface Result {
  rows: Row[];
  /** Markdown, printed below the table of targets. */
  details?: string;
}

export type Part = () => Result | Promise<Result>;

/** Three significant digits. */
export function figure(value: number, unit = ''): string {
  const digits = value.toLocaleString('en', { maximumSignificantDigits: 3 });
  return unit && unit !== '×' ? `${digits} ${unit}` : digits + unit;
}

export function atMost(work: string, value: number, limit: number, unit?: string): Row {
  return {
    work,
    measured: figure(value, unit),
    target: `≤ ${figure(limit, unit)}`,
    holds: value <= limit,
  };
}

export function atLeast(work: string, value: number, limit: number, unit?: string): Row {
  return {
    work,
    measured: figure(value, unit),
    target: `≥ ${figure(limit, unit)}`,
    holds: value >= limit,
  };
}

export function table(head: string[], body: string[][]): string {
  return [head, head.map(() => '---'), ...body].map((row) => `| ${row.join(' | ')} |`).join('\n');
}

export function targetsTable(rows: Row[]): string {
  const verdict = ({ holds }: Row): string => (holds === undefined ? '' : holds ? 'yes' : '**no**');
  return table(
    ['Work', 'Measured', 'Target', 'Holds'],
    rows.map((row) => [row.work, row.measured, row.target ?? '', verdict(row)]),
  );
}
