// One seeded sync of the real job runner, broken by one fault at one step, and then let converge.
import fc from 'fast-check';
import { enqueue } from '../../src/sync/jobs.ts';
import { saveNotes } from '../../src/store/people.ts';
import { notesOf, worlds } from '../plan/worlds.ts';
import { CONNECTION, Rig } from '../sync/rig.ts';
import { FAULTS } from './faults.ts';
import { Watch } from './promises.ts';

const HOUR = 3_600_000;

/** Tries the seed's worlds in turn, until one has a step at which the fault can strike. */
export async function runWithFault(seed) {
  const names = Object.keys(FAULTS);
  const name = names[seed % names.length];
  const fault = FAULTS[name];
  for (const [world, dice] of fc.sample(fc.tuple(worlds, fc.infiniteStream(fc.noBias(fc.nat()))), {
    seed,
    numRuns: 40,
    unbiased: true,
  })) {
    const pick = (choices) => choices[dice.next().value % choices.length];
    const style = pick(['ticked', 'all', 'unattended']);
    const rehearsal = await runOnce(world, style, { pick });
    const kinds = fault.at.filter((kind) => rehearsal.steps.includes(kind));
    if (rehearsal.violations.length > 0)
      return { fault: 'none', step: 'none', violations: rehearsal.violations };
    if (!rehearsal.steps.includes('write') || kinds.length === 0) continue;

    const step = pick(kinds);
    const position = pick(rehearsal.steps.flatMap((kind, at) => (kind === step ? at : [])));
    const { violations, struck } = await runOnce(world, style, { pick, fault, step, position });
    return { fault: name, step, violations: struck ? violations : ['the fault never struck'] };
  }
  throw new Error(`Seed ${seed} gave no world with a write.`);
}

async function runOnce(world, style, { pick, fault, step, position }) {
  const rig = await Rig.start(world);
  const watch = new Watch(rig);
  const realNow = Date.now;
  const steps = [];
  let [isDead, isFull, struck, onKill] = [false, false, false, () => {}];
  const tools = {
    rig,
    watch,
    pick,
    kill: () => ((isDead = true), onKill()),
    fillStorage: () => (isFull = pick([true, false])),
  };

  function strike(kind, detail) {
    if (steps.push(kind) - 1 !== position || kind !== step) return undefined;
    struck = true;
    return fault.strike(tools, kind, detail);
  }

  rig.server.onStep = async (call, detail) => {
    if (isDead) return new Promise(() => {});
    if (call === 'write')
      watch.expect(Date.now() >= watch.pausedUntil, 'limits: wrote during a pause');
    if (call === 'open') watch.sawPartialRead = false;
    if (fault) await watch.afterStep();
    return strike(call, detail);
  };
  const write = rig.background.write.bind(rig.background);
  rig.background.write = async (topics, work, changed) => {
    if (isFull) throw new DOMException('The quota has been exceeded.', 'QuotaExceededError');
    if (fault) await watch.afterStep();
    await strike('store');
    const workThenStrike = async (transaction) => {
      const result = await work(transaction);
      // Striking inside the transaction: a stopped background never commits it.
      const outcome = strike('stored');
      if (isDead) transaction.abort();
      return outcome ?? result;
    };
    return write(topics, workThenStrike, changed);
  };

  try {
    // Somebody new arrives, so that the contacts have to be read.
    const newcomer = { id: 'new', ties: ['following'], groups: ['a'], blocked: false };
    rig.server.world = { ...world, accounts: [...world.accounts, newcomer] };
    await saveNotes(rig.store, notesOf([newcomer]));
    watch.noteValues();
    if (style === 'unattended') await rig.keepInStep();
    else watch.approvals = await rig.approvals(({ ticked }) => ticked || style === 'all');
    const trigger = style === 'unattended' ? 'visit' : 'user';
    await enqueue(rig.store, CONNECTION, trigger, { approvals: watch.approvals });
    await Promise.race([rig.runner.runDue(), new Promise((resolve) => (onKill = resolve))]);
    if (!fault) return { steps, violations: watch.violations };

    await watch.afterStep();
    await rig.startBackground();
    isDead = isFull = false;
    // The user comes back at once, and again an hour later.
    await rig.sync('visit');
    rig.server.loggedIn = 'me';
    Date.now = () => realNow() + HOUR;
    await rig.sync('visit');
    await watch.converges();
    await watch.afterStep();
    return { violations: [...new Set(watch.violations)], struck };
  } finally {
    Date.now = realNow;
    rig.close();
  }
}
