/** One run with the user's pod. */
import { sameValue, targetKey } from '../../plan/site-state.ts';
import type { Item, Target } from '../../plan/site-state.ts';
import { THING_NAMES } from '../../policy/index.ts';
import { unlessUnavailable } from '../http.ts';
import { SiteError } from '../site-error.ts';
import type { Session, SettingsRead, SiteEnv, Values, Write } from '../site.ts';
import { linkIndex, prepareFolder, saveIndex, saveLedger, tidyFolder } from './folder.ts';
import { inspect, UNPUBLISHED, withLeftoverFacts } from './inspect.ts';
import type { Inspected } from './inspect.ts';
import { newName } from './layout.ts';
import { heldItems, listFolder, nameOf, readLedger, targetsOf } from './ledger.ts';
import type { Ledger } from './ledger.ts';
import { accountOf } from './login/sign-in.ts';
import { fetchAs } from './login/tokens.ts';
import type { PodLogin } from './login/tokens.ts';
import { cardItem, describe } from './parts.ts';
import { Pod } from './pod.ts';
import { publish } from './publish.ts';
import { RuleReader } from './rules/index.ts';
import { IN_WEBID } from './settings.ts';
import { readWebIdSettings } from './webid-document.ts';

export async function openPod(env: SiteEnv): Promise<Session> {
  const { login: kept, profile } = env;
  if (!kept || !profile) throw new SiteError('signed_out');
  const login = (await kept.get()) as PodLogin;
  const pod = new Pod(login.webId, login.pod, fetchAs(kept, env.fetch), env.fetch);
  /** By address, as last read. A write is conditional on that. */
  const seen = new Map<string, Inspected>();

  async function readWith(ledger: Ledger, targets: Target[]): Promise<Values> {
    const reader = new RuleReader(pod);
    const values: Values = {};
    for (const target of targets) {
      const name = nameOf(ledger, target);
      if (!name) {
        values[targetKey(target)] = UNPUBLISHED;
        continue;
      }
      // A part that the pod keeps from its owner is unknown, and holds up no other.
      const found = await unlessUnavailable(inspect(env, pod, reader, target, pod.folder + name));
      if (!found) continue;
      seen.set(found.url, found);
      values[targetKey(target)] = found.value;
    }
    return values;
  }

  async function readParts(ledger: Ledger): Promise<{ items: Item[]; values: Values }> {
    const items = heldItems(ledger, await listFolder(pod));
    const values = await readWith(ledger, items.flatMap(targetsOf));
    return { items: items.map((item) => withLeftoverFacts(item, values)), values };
  }

  async function readSettings(): Promise<SettingsRead> {
    const { items, values } = await readParts(await readLedger(pod));
    const inWebId = await readWebIdSettings(pod);
    return { ...inWebId, items, values: { ...values, ...inWebId.values } };
  }

  /** Gives new items a name, and makes them findable, before any document of theirs exists. */
  async function enter(ledger: Ledger, ids: Set<string>): Promise<Ledger> {
    const card = await profile!.card();
    const entries = [...ledger.content.items];
    for (const id of ids) {
      if (entries.some((entry) => entry.id === id)) continue;
      const item = cardItem(card, id);
      const { facts = [], label = '' } = item ? describe(item) : {};
      entries.push({ id, name: newName(), facts, label });
    }
    await prepareFolder(pod, ledger);
    const saved = await saveLedger(pod, ledger, entries);
    await saveIndex(pod, saved);
    await linkIndex(pod);
    return saved;
  }

  async function writeOne(ledger: Ledger, each: Write): Promise<void> {
    const name = nameOf(ledger, each.target);
    // The pod did not keep the ledger. Reading back will say so.
    if (!name) return;
    const url = pod.folder + name;
    const found = seen.get(url) ?? (await inspect(env, pod, new RuleReader(pod), each.target, url));
    seen.delete(url);
    if (!sameValue(found.value, each.before)) throw new SiteError('conflict');
    await publish(profile!, pod, found, each);
  }

  return {
    account: accountOf(login),
    currentAccount: async () => ((await kept.get()) as PodLogin).webId,
    readSettings,
    read: async (targets) => readWith(await readLedger(pod), targets),

    async write(writes) {
      let ledger = await readLedger(pod);
      const failures: unknown[] = [];
      // One part's trouble must not keep another's revocation from being written.
      const writeAll = async (some: Write[]): Promise<void> => {
        for (const each of some) {
          await writeOne(ledger, each).catch((error: unknown) => {
            const kind = error instanceof SiteError && error.kind;
            if (kind !== 'conflict' && kind !== 'refused') throw error;
            failures.push(error);
          });
        }
      };
      const added = writes.filter(({ before }) => before.option === UNPUBLISHED.option);
      await writeAll(writes.filter((each) => !added.includes(each)));
      if (added.length > 0) {
        const named = added.filter(({ target }) => target.setting !== 'leftover');
        ledger = await enter(ledger, new Set(named.map(({ target }) => target.item!)));
        await writeAll(added);
      }
      if (failures.length > 0) throw failures[0];
    },

    tidy: () => tidyFolder(pod),

    async lookAsStranger() {
      const ledger = await readLedger(pod);
      const [{ items }, { values }] = [await readParts(ledger), await readWebIdSettings(pod)];
      const visible = new Map<string, boolean>();
      function note(facts: string[], isPublic: boolean): void {
        for (const thing of THING_NAMES.filter((name) => facts.includes(name))) {
          visible.set(thing, isPublic || !!visible.get(thing));
        }
      }
      for (const item of items) {
        const content = nameOf(ledger, targetsOf(item).at(-1)!);
        note(item.facts, await pod.isPublic(pod.folder + content));
      }
      for (const { id, guards } of IN_WEBID) if (id in values) note(guards.flat(), true);
      return [...visible].map(([thing, isVisible]) => ({ thing, visible: isVisible }));
    },
  };
}
