// Runs Bluesky's own servers (PDS, AppView, PLC directory) on loopback, beside a small control
// server whose address it sends to its parent. A copy of it runs in a throwaway folder in the
// cache, which also takes the servers' data. Its argument is the folder of Postgres's programs.
import { createHmac } from 'node:crypto';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { Server } from 'node:net';
import { text } from 'node:stream/consumers';
import { TestNetwork } from '@atproto/dev-env';
import { startPostgres } from './postgres.js';

const LOOPBACK = '127.0.0.1';

// The servers name no host when they listen, which would mean every interface.
const { listen } = Server.prototype;
Server.prototype.listen = function (first, ...rest) {
  const options = typeof first === 'object' ? first : { port: Number(first) || 0 };
  const callbacks = [first, ...rest].filter((argument) => typeof argument === 'function');
  return listen.call(this, { ...options, host: LOOPBACK }, ...callbacks);
};

// However the parent ends, this process follows, and cleans up.
for (const end of ['disconnect', 'SIGTERM', 'SIGINT', 'SIGHUP'])
  process.on(end, () => process.exit());
process.on('exit', () =>
  rmSync(import.meta.dirname, { recursive: true, force: true, maxRetries: 5 }),
);

async function freePort() {
  const probe = new Server().listen(0);
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

// It must be set, though nothing connects to it.
process.env.REDIS_HOST = LOOPBACK;
const rateLimitBypassKey = 'sandbox';
const network = await TestNetwork.create({
  dbPostgresUrl: await startPostgres(process.argv[2], LOOPBACK, await freePort()),
  dbPostgresSchema: 'sandbox',
  pds: { rateLimitsEnabled: true, rateLimitBypassKey },
});

/** The same access token, as the server would have signed it three hours ago. */
function expire(token) {
  const [header, payload] = token.split('.');
  const claims = JSON.parse(Buffer.from(payload, 'base64url'));
  const older = { ...claims, iat: claims.iat - 10_800, exp: claims.exp - 10_800 };
  const signed = `${header}.${Buffer.from(JSON.stringify(older)).toString('base64url')}`;
  const signature = createHmac('sha256', network.pds.jwtSecretKey()).update(signed);
  return `${signed}.${signature.digest('base64url')}`;
}

let serial = 0;

const CONTROLS = {
  '/serial': () => ++serial,
  '/addresses': () => ({ pds: network.pds.url, appView: network.bsky.url, rateLimitBypassKey }),
  '/settle': () => network.processAll(60_000),
  '/expire': expire,
};

const control = createServer(async (request, response) => {
  try {
    response.end(JSON.stringify((await CONTROLS[request.url](await text(request))) ?? null));
  } catch (error) {
    response.writeHead(500).end(String(error));
  }
});
await once(control.listen(0), 'listening');
process.send(`http://${LOOPBACK}:${control.address().port}`);
