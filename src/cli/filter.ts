import { Command, InvalidArgumentError } from 'commander';
import type { FilterOptions } from './filter/run.ts';

export const filter = new Command('filter')
  .description('print as N-Quads the statements that a requester may read')
  .argument('<data>', 'an RDF file, - for standard input, or a SPARQL endpoint with --query')
  .requiredOption(
    '--policy <file>',
    'PPO, PsSF, SWRL, Personal Reader or category rules; may be repeated',
    collect,
  )
  .option('--as <webid>', 'the requester; anonymous when left out')
  .option('--profile <file>', "the requester's own RDF, which only ASK queries see")
  .option('--query <sparql>', 'a query, or a file with one, to answer from what they may read')
  .option(
    '--certified-by <issuer>',
    'the issuer of a credential of theirs; may be repeated',
    collect,
  )
  .option('--invoker <webid>', 'the person on whose behalf they ask')
  .option('--at <time>', 'when they ask, as 2030-01-31T15:00; now when left out', moment)
  .option('--dataset <iri>', 'the dataset that the data is; its own address when left out', address)
  .option('--base <iri>', 'what relative addresses in data and policy resolve against', address)
  .option('--owner <webid>', 'whose profile the data is, for category rules', address)
  .option(
    '--time-limit <seconds>',
    'for the rules, for the query and for the endpoint',
    seconds,
    10,
  )
  .action(async (data: string, options: FilterOptions) => {
    const { runFilter } = await import('./filter/run.ts');
    await runFilter(data, options);
  });

function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function moment(text: string): Date {
  const [, day, rest] = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d.*))?$/.exec(text) ?? [];
  const date = new Date(`${day}T${rest ?? '00:00'}`);
  if (!Number.isNaN(date.getTime()) && new Date(day!).toISOString().startsWith(day!)) return date;
  throw new InvalidArgumentError('Write it as 2030-01-31 or 2030-01-31T15:00.');
}

function address(text: string): string {
  if (URL.canParse(text)) return text;
  throw new InvalidArgumentError('Give a whole address, such as https://example.org/data.');
}

function seconds(text: string): number {
  if (Number(text) > 0 && Number(text) <= 86_400) return Number(text);
  throw new InvalidArgumentError('Give a number of seconds above 0, and at most a day.');
}
