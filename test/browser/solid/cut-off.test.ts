/**
 * Only a write changes the pod, so the line is cut after each write in turn. What Hedgerow has stored
 * is checked at every request, as the browser may stop it at any of them.
 */
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { verdictOf } from '../../../src/plan/exposure.ts';
import { answerLost, down } from '../../sandbox/faults.ts';
import { isWrite, podRig } from './rig.ts';
import { NEW, OLD, phone } from './sample.ts';

const READERS = ['bob', 'carol', 'anonymous'];

// One story, in order. It is under ACP, where a document with no rules yet inherits the open pod's.
describe('a sync that is cut off again and again', () => {
  let rig, url;

  beforeAll(async () => {
    rig = await podRig('acp');
    await rig.openPod();
  });
  afterAll(() => rig?.store.close());

  /** Such as `bob +1-202-555-0143`, for each reader who gets a number. */
  async function gotten() {
    url ??= (await rig.server.stored('phone'))[0]?.url;
    if (!url) return [];
    const numbers = await Promise.all(READERS.map((reader) => rig.phoneSeenBy(reader, url)));
    return READERS.flatMap((reader, at) =>
      typeof numbers[at] === 'string' ? `${reader} ${numbers[at]}` : [],
    );
  }

  /** Gives what the readers got after each cut. `refused` is the reader whom the rules keep out. */
  async function cutAtEachWrite(start, refused) {
    const { network, host } = rig;
    const [cut, steps, wronglySafe] = [new Set(), [], []];
    let [now, isDown] = [await gotten(), false];
    async function line(pass) {
      if (isDown) return down(pass);
      const request = network.requests.at(-1);
      const entry = await rig.entry('phone');
      const isTold = entry && ['exposed', 'unknown'].includes(verdictOf(entry));
      if (!isTold && now.some((each) => each.startsWith(refused)))
        wronglySafe.push(request.url.href);
      // A write that is only repeated goes through, or no attempt would get further.
      const write = `${request.method} ${request.url} ${request.body}`;
      if (!isWrite(request) || cut.has(write)) return pass();
      cut.add(write);
      isDown = true;
      return answerLost(pass);
    }
    const mend = network.inject(host, line);
    await start();
    while (isDown) {
      steps.push((now = await gotten()));
      isDown = false;
      await rig.sync();
      // An edit goes to the present readers first, and to new ones in the sync after.
      if (!isDown && (await rig.plan()).changes.length > 0) await rig.sync();
    }
    mend();
    const { changes, settings } = await rig.plan();
    const drifted = settings.filter(({ drift }) => drift);
    const pending = await rig.store.database.getAllFromIndex('journal', 'outcome', 'pending');
    expect([wronglySafe, changes, drifted, pending].map(({ length }) => length)).toEqual([
      0, 0, 0, 0,
    ]);
    return steps;
  }

  test('publishes, and nobody gets the number before the last write', async () => {
    await rig.setCard(phone(OLD));
    await rig.setPolicy('allow phone to group:friends');
    // The folder, the ledger, the index and the part, each with its rules, and the link.
    expect(await cutAtEachWrite(rig.applyAll, 'carol')).toEqual([
      ...Array.from({ length: 8 }, () => []),
      [`bob ${OLD}`],
    ]);
    expect(await rig.verdict('phone')).toBe('safe');
  });

  test('changes value and readers with no second click, and nobody gets the other’s version', async () => {
    await rig.setCard(phone(NEW));
    await rig.setPolicy('allow phone to group:family');
    expect(await cutAtEachWrite(rig.applyAll, 'bob')).toEqual([[], [], [`carol ${NEW}`]]);
    expect(await rig.verdict('phone')).toBe('safe');
  });

  test('deletes, and leaves no trace in the index or the ledger', async () => {
    await rig.setCard({});
    expect(await cutAtEachWrite(rig.sync, 'carol')).toEqual([[], [], []]);
    const textOf = async (name) => (await rig.server.user.fetch(rig.folder + name)).text();
    expect([await textOf('index'), JSON.parse(await textOf('ledger')).items]).toEqual(['', []]);
  });
});
