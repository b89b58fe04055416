import { Command } from 'commander';
import type { Setting } from '../plan/setting.ts';
import { sites } from '../sites/index.ts';
import type { Site } from '../sites/site.ts';

const MODES: Setting['mode'][] = ['automatic', 'assisted', 'guided', 'fixed'];

const EVIDENCE: Record<Site['evidence'], string> = {
  real_server: 'tested against the real server',
  stand_in: 'tested against a stand-in only',
};

/** What a site lets nobody change is only audited, so it is not counted among its settings. */
function describe({ id, name, evidence, settings }: Site) {
  return {
    id,
    name,
    evidence,
    settings: settings
      .filter(({ mode }) => mode !== 'fixed')
      .map((each) => ({ id: each.id, mode: each.mode })),
    fixed: settings.filter(({ mode }) => mode === 'fixed').map((each) => each.id),
  };
}

function counts(settings: Setting[]): string[] {
  return MODES.map((wanted) => String(settings.filter(({ mode }) => mode === wanted).length));
}

/** As Markdown, which reads as well in a terminal as in the docs. */
export function sitesTable(): string {
  const head = ['Site', 'Automatic', 'Assisted', 'Guided', 'Audited only', 'Evidence'];
  const body = [
    ...sites.map(({ name, settings, evidence }) => [name, ...counts(settings), EVIDENCE[evidence]]),
    ['All', ...counts(sites.flatMap(({ settings }) => settings)), ''],
  ];
  const widths = head.map((_, column) =>
    Math.max(...[head, ...body].map((row) => row[column]!.length)),
  );
  return [head, widths.map((width) => '-'.repeat(width)), ...body]
    .map((row) => `| ${row.map((cell, column) => cell.padEnd(widths[column]!)).join(' | ')} |`)
    .join('\n');
}

export const listSites = new Command('sites')
  .description('list the supported sites and how their settings are changed')
  .option('--json', 'print every setting, as JSON')
  .action(({ json }: { json?: boolean }) => {
    console.log(json ? JSON.stringify(sites.map(describe), undefined, 2) : sitesTable());
  });
