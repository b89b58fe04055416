// Runs two Community Solid Servers in memory, on loopback: one with WAC and one with ACP.
// The working directory is where the packages are installed.
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import { createRequire } from 'node:module';
import { connect, Server } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const require = createRequire(join(process.cwd(), 'package.json'));
const { AppRunner, resolveAssetPath } = require('@solid/community-server');
const { ModuleStateBuilder } = require('componentsjs');

const HOSTS = JSON.parse(process.argv[2]);
const CONFIGS = { wac: '@css:config/file.json', acp: '@css:config/file-acp.json' };
const ports = {};

// The server finds each request's handlers by throwing errors, whose traces nobody reads.
Error.stackTraceLimit = 0;

// A server would listen on every interface, and has no setting for that.
let latest;
http.Server.prototype.listen = function listenOnLoopback() {
  latest = once(this, 'listening').then(() => this.address().port);
  this.keepAliveTimeout = 0;
  // TLS ends at the sandbox's front.
  this.prependListener('request', ({ headers }) => {
    headers['x-forwarded-proto'] = 'https';
  });
  return Server.prototype.listen.call(this, 0, '127.0.0.1');
};

// To check a reader's token, a server fetches their WebID and keys. It reaches only these two.
for (const client of [http, https]) {
  client.globalAgent = new client.Agent();
  client.globalAgent.createConnection = ({ host }, done) =>
    ports[host]
      ? connect(ports[host], '127.0.0.1')
      : done(new Error(`${host} is not in the sandbox`));
}

/** The stock configuration for a pod provider, with memory in place of the disk. */
function inMemory(config) {
  return readFileSync(resolveAssetPath(config), 'utf8')
    .replace(/(backend|resource-locker)\/file\.json/g, '$1/memory.json')
    .replace('notifications/all.json', 'notifications/disabled.json')
    .replace('logging/winston.json', 'logging/no-logging.json');
}

/** Each server would else search all packages, and read 160 descriptions that it does not use. */
async function ownModules() {
  const state = await new ModuleStateBuilder().buildModuleState(require, resolveAssetPath('@css:'));
  const own = Object.entries(state.componentModules).filter(([id]) => id.includes('@solid/'));
  return { ...state, componentModules: Object.fromEntries(own) };
}

process.once('disconnect', () => process.exit());
const scratch = mkdtempSync(join(tmpdir(), 'hedgerow-solid-'));
try {
  const moduleState = await ownModules();
  for (const [kind, host] of Object.entries(HOSTS)) {
    const config = join(scratch, `${kind}.json`);
    writeFileSync(config, inMemory(CONFIGS[kind]));
    const shorthand = { baseUrl: `https://${host}/` };
    await new AppRunner().run({ config, shorthand, loaderProperties: { moduleState } });
    ports[host] = await latest;
  }
} finally {
  rmSync(scratch, { recursive: true });
}

let serial = 0;
http
  .createServer((_request, response) => response.end(JSON.stringify({ ports, serial: ++serial })))
  .listen();
process.send(`http://127.0.0.1:${await latest}`);
