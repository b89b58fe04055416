// Times the statement rules on made-up address books of growing size.
import { cpus } from 'node:os';
import { Guard, readData, readPolicy } from '../../src/profile/statements/index.ts';

const RULES = `
  allow access to triples (X, foaf:name, Z).
  allow access to triples (X, foaf:phone, Z) IF (X, foaf:knows, Y) AND (Y, foaf:currentProject, ex:project1).
  allow access to triples (X, Y, Z) IF (X, foaf:currentProject, P) AND (Requester, foaf:currentProject, P).
  deny access to triples (X, foaf:phone, Z) IF (X, foaf:age, A) AND A < 18.`;
const QUERY = 'SELECT ?name ?phone { ?who foaf:name ?name OPTIONAL { ?who foaf:phone ?phone } }';
const request = { requester: 'http://example.com/p7' };

function addressBook(people: number): string {
  const entry = (_: unknown, n: number): string =>
    `ex:p${n} foaf:name "Sample ${n}"; foaf:phone "${n}"; foaf:age ${n % 80};
      foaf:knows ex:p${(n * 7 + 3) % people}; foaf:currentProject ex:project${n % 10} .\n`;
  return Array.from({ length: people }, entry).join('');
}

async function timed<Result>(work: () => Promise<Result>): Promise<[Result, number]> {
  const start = performance.now();
  return [await work(), Math.round(performance.now() - start)];
}

const policy = await readPolicy(RULES);
const [, start] = await timed(() => new Guard(policy, { statements: [] }).query('ASK {}', {}));
console.log(`${cpus()[0]?.model}, Node ${process.version}. The engine starts in ${start} ms.`);

const rows = [];
for (const people of [200, 2000, 20_000]) {
  const [data, read] = await timed(() => readData(addressBook(people)));
  let guard!: Guard;
  const [, first] = await timed(() => (guard = new Guard(policy, data)).filter(request));
  const [, again] = await timed(() => guard.filter(request));
  const [, query] = await timed(() => guard.query(QUERY, request));
  rows.push({ statements: data.statements.length, read, first, again, query });
}
console.table(rows);
