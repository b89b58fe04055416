/** By page: the names that its fragments take for granted, and what must hold of those they declare. */
import { expect } from 'vitest';
import { compile } from '../../src/policy/index.ts';
import { readRequest } from '../../src/profile/apps/protocol.ts';
import { choice } from '../../src/sites/api/fields.ts';
import { formAccess } from '../../src/sites/api/forms.ts';
import { LINKEDIN } from '../people/files/samples.ts';
import { serverError } from '../sandbox/faults.ts';
import { Network } from '../sandbox/network.ts';
import { STAND_INS } from '../sandbox/stand-ins.ts';

function addingASite() {
  const me = { chatScope: 'everyone' };
  const api = {
    get: async () => me,
    request: async (_method, _path, body) => Object.assign(me, body),
  };
  async function check({ value: setting, read, write }) {
    if (setting) {
      const rules = setting.options.map(({ admits }) => `allow ${setting.guards[0]} to ${admits}`);
      return expect(compile(rules.join('\n')).lines).toHaveLength(3);
    }
    const target = { setting: 'chat' };
    await write([{ target, before: { option: 'everyone' }, after: { option: 'none' } }]);
    expect(await read([target])).toEqual({ chat: { option: 'none' } });
  }
  return { scope: { api, choice, formAccess }, check };
}

function apps() {
  const sent = [];
  return {
    scope: { origin: 'https://reader.example', postMessage: (...args) => sent.push(args) },
    async check() {
      const [[message, origin]] = sent;
      expect(await readRequest(JSON.stringify(message), origin)).toMatchObject({
        method: message.method,
      });
    },
  };
}

export const GIVEN = {
  'docs/apps.md': apps,
  'docs/adding-a-site.md': addingASite,
  'docs/contact-files.md': () => ({
    scope: {
      file: new File([LINKEDIN], 'Connections.csv'),
      stored: [],
      onProgress() {},
      signal: undefined,
    },
    check: ({ contacts }) => expect(contacts).toHaveLength(3),
  }),
  'docs/testing.md': () => ({
    scope: { Network, STAND_INS, serverError },
    check: ({ network }) => expect(network.requests).toHaveLength(1),
  }),
};
