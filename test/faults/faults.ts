// Each fault: the steps at which it can strike, and what it does there.
import { SiteError } from '../../src/sites/site-error.ts';
import { TOKEN } from '../sync/stand-in-site.ts';

const CALLS = ['open', 'currentAccount', 'readContacts', 'readSettings', 'read', 'write'];
const never = () => new Promise(() => {});

function fail(kind, detail, retryAt) {
  throw new SiteError(kind, detail, retryAt);
}

export const FAULTS = {
  'background killed': {
    at: [...CALLS, 'written', 'store', 'stored'],
    strike({ kill }) {
      kill();
      return never();
    },
  },
  429: {
    at: [...CALLS, 'written'],
    strike({ watch }) {
      watch.pausedUntil = Date.now() + 120_000;
      fail('rate_limited', 'HTTP 429', watch.pausedUntil);
    },
  },
  500: { at: [...CALLS, 'written'], strike: () => fail('unreachable', 'HTTP 500') },
  'time-out': { at: CALLS, strike: () => fail('unreachable', 'Timed out') },
  'reply lost after the write': { at: ['written'], strike: () => fail('unreachable', 'Reset') },
  'lying server': { at: ['write'], strike: () => 'lying' },
  'truncated list': {
    at: ['readContacts'],
    strike({ watch, pick }) {
      watch.sawPartialRead = true;
      return pick(['truncated', 'empty']);
    },
  },
  // No client can see a switch in the instant between its check and its call, so not at `write`.
  'account switched': {
    at: CALLS.filter((call) => call !== 'write'),
    strike({ rig }) {
      rig.server.loggedIn = 'somebody else';
    },
  },
  'concurrent edit': {
    at: ['open', 'readContacts', 'readSettings', 'read', 'write'],
    strike({ rig, watch, pick }, step, writes) {
      const { site, values } = rig.server.world;
      // During the write itself only a conditional write can tell, and only for its own target.
      const written =
        step === 'write' &&
        writes.map(({ target }) => Object.values(target).filter(Boolean).join('/'));
      const key = pick(Object.keys(values).filter((each) => !written || written.includes(each)));
      if (!key) return;
      const { options } = site.settings.find(({ id }) => id === key.split('/')[0]);
      const option = pick(options.filter(({ id }) => id !== values[key].option));
      // An edit to the very value that we are writing cannot be told from our own.
      if (written && writes.some(({ after }) => after.option === option.id)) return;
      rig.server.set(key, { option: option.id, ...(option.list && { members: [] }) });
      watch.noteValues();
      watch.edited.add(key);
    },
  },
  'storage full': {
    at: ['stored'],
    strike({ fillStorage }) {
      fillStorage();
      throw new DOMException('The quota has been exceeded.', 'QuotaExceededError');
    },
  },
  'bug that quotes the token': {
    at: CALLS,
    strike() {
      throw new SyntaxError(`Unexpected end of "${TOKEN}"`);
    },
  },
};
