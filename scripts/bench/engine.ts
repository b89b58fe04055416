/** The policy engine beside its peers, which must give the same answers. */
import { isDeepStrictEqual } from 'node:util';
import { compile, indexPeople, type PeopleIndex, type PeopleSet } from '../../src/policy/index.ts';
import { bareAudit } from './bit-sets.ts';
import { bestOf, bytesKeptBy } from './measure.ts';
import { casbin } from './peers/casbin.ts';
import { caslByPerson, caslByThing } from './peers/casl.ts';
import { cedar } from './peers/cedar.ts';
import { fieldsOf, type Fields, type Peer } from './peers/peer.ts';
import { atLeast, atMost, figure, table, type Part } from './report.ts';
import { generatePeople, POLICY, THINGS } from './workload.ts';

const PEOPLE = 10_000;
const PEERS = [caslByPerson, caslByThing, casbin, cedar];
const PEER_RUNS = 5;
/** A run of a millisecond needs many before the compiler has warmed up. */
const OWN_RUNS = 500;

/** Compiles the policy anew, and gives each thing's audience, counted. */
function audit(index: PeopleIndex): PeopleSet[] {
  const policy = compile(POLICY);
  const audiences = THINGS.map((thing) => policy.audience(thing, index).full);
  if (audiences.some(({ size }) => size === index.size)) throw new Error('A thing is open to all.');
  return audiences;
}

/** In nanoseconds. Each question is about another person and another thing than the one before. */
function oneDecision(
  questions: number,
  runs: number,
  ask: (thing: number, person: number) => boolean,
): number {
  const time = bestOf(runs, () => {
    let allowed = 0;
    for (let n = 0; n < questions; n++) if (ask(n % THINGS.length, n % PEOPLE)) allowed++;
    if (allowed === 0) throw new Error('Nobody was allowed anything.');
  });
  return (time * 1e6) / questions;
}

async function measurePeer(
  { name, sample, compile: compilePeer }: Peer,
  people: Fields[],
  expected: PeopleSet[],
) {
  let compiling = Infinity;
  for (let run = 0; run < PEER_RUNS; run++) {
    const started = performance.now();
    await compilePeer();
    compiling = Math.min(compiling, performance.now() - started);
  }
  const askerFor = await compilePeer();
  const answers = new Uint8Array(sample * THINGS.length);
  const asking = bestOf(PEER_RUNS, () => {
    for (let person = 0, at = 0; person < sample; person++) {
      const mayReach = askerFor(people[person]!);
      for (let thing = 0; thing < THINGS.length; thing++) answers[at++] = Number(mayReach(thing));
    }
  });
  const differs = (answer: number, at: number): boolean =>
    !!answer !== expected[at % THINGS.length]!.hasAt(Math.floor(at / THINGS.length));
  if (answers.some(differs)) throw new Error(`${name} and Hedgerow give different answers.`);
  const decision = oneDecision(sample * 10, PEER_RUNS * 4, (thing, person) =>
    askerFor(people[person]!)(thing),
  );
  return { name, sample, audit: compiling + (asking * PEOPLE) / sample, decision };
}

export const engine: Part = async () => {
  const [people, crowd] = [generatePeople(PEOPLE), generatePeople(10 * PEOPLE)];
  const index = indexPeople(people);
  const audiences = audit(index);
  const bare = bareAudit(people);
  if (
    !isDeepStrictEqual(
      bare(),
      audiences.map(({ size }) => size),
    )
  ) {
    throw new Error('The bare bit sets and Hedgerow give different answers.');
  }
  const policy = compile(POLICY);
  const decide = (thing: number, person: number): boolean =>
    policy.decide(THINGS[thing]!, people[person]!).access === 'full';
  if (
    people.some((_, n) => decide(n % THINGS.length, n) !== audiences[n % THINGS.length]!.hasAt(n))
  ) {
    throw new Error('`decide` and `audience` give different answers.');
  }

  const indexed = bestOf(OWN_RUNS, () => audit(index));
  const whole = bestOf(OWN_RUNS, () => audit(indexPeople(people)));
  const tenfold = bestOf(OWN_RUNS / 10, () => audit(indexPeople(crowd)));
  const floor = bestOf(OWN_RUNS, bare);
  const decision = oneDecision(2 * PEOPLE, PEER_RUNS * 4, decide);
  const [memory, tenfoldMemory] = [people, crowd].map((each) =>
    bytesKeptBy(() => {
      const kept = indexPeople(each);
      return [kept, audit(kept)];
    }),
  ) as [number, number];

  const fields = people.map(fieldsOf);
  const peers = [];
  for (const peer of PEERS) peers.push(await measurePeer(peer, fields, audiences));
  const fastest = Math.min(...peers.map((peer) => peer.audit));

  return {
    rows: [
      atLeast(
        'Audit of 200 things by 10,000 people, compiling included: speed over the fastest peer',
        fastest / indexed,
        300,
        '×',
      ),
      atLeast('The same, indexing the people included too', fastest / whole, 300, '×'),
      {
        work: 'Its time over bare bit-set operations, without and with indexing',
        measured: `${figure(indexed / floor, '×')}, ${figure(whole / floor, '×')}`,
      },
      atMost(
        `With 100,000 people: time (${figure(tenfold, 'ms')}, indexing included)`,
        tenfold / whole,
        12,
        '×',
      ),
      atMost(
        `With 100,000 people: memory (${figure(tenfoldMemory / 1e6, 'MB')})`,
        tenfoldMemory / memory,
        12,
        '×',
      ),
      atMost(
        'One `decide`, against the fastest peer',
        decision,
        Math.min(...peers.map((peer) => peer.decision)),
        'ns',
      ),
    ],
    details: table(
      ['Engine', 'People asked', 'Audit of 10,000', 'One decision'],
      [
        ['Bare bit sets', figure(PEOPLE), figure(floor, 'ms'), ''],
        ['Hedgerow, people already indexed', figure(PEOPLE), figure(indexed, 'ms'), ''],
        ['Hedgerow', figure(PEOPLE), figure(whole, 'ms'), figure(decision, 'ns')],
        ...peers.map((peer) => [
          peer.name,
          figure(peer.sample),
          figure(peer.audit, 'ms'),
          figure(peer.decision, 'ns'),
        ]),
      ],
    ),
  };
};
