import { expect, test } from 'vitest';
import { readCard } from '../../../src/sites/solid/read-card.ts';

const WEB_ID = 'https://id.example/bob#me';
const FOLDER = 'https://pod.example/bob/hedgerow/';
const [A, B] = ['a', 'b'].map((letter) => FOLDER + letter.repeat(32));
const seeAlso = (...urls) =>
  urls
    .map((url) => `<${WEB_ID}> <http://www.w3.org/2000/01/rdf-schema#seeAlso> <${url}>.`)
    .join('');

/** A stand-in for the servers: each address has a text or a status. */
function read(changes = {}) {
  const answers = {
    'https://id.example/bob': seeAlso(`${FOLDER}index`, 'https://blog.example/'),
    [`${FOLDER}index`]: seeAlso(A, B),
    [A]: `<${WEB_ID}> <http://xmlns.com/foaf/0.1/name> "Bob".`,
    [B]: 403,
    ...changes,
  };
  return readCard(WEB_ID, async (url) => {
    const answer = answers[url];
    if (answer === undefined) throw new Error(`${url} must not be asked for`);
    return typeof answer === 'number'
      ? new Response(null, { status: answer })
      : new Response(answer);
  }).then(({ published }) => published.map(({ object }) => object.value));
}

test('gives the parts that are allowed, and follows no other link', async () => {
  expect(await read()).toEqual(['Bob']);
  const index = seeAlso(A, 'https://elsewhere.example/', `${FOLDER}../private`);
  expect(await read({ [`${FOLDER}index`]: index })).toEqual(['Bob']);
});

test('finds the index through the pod that the WebID names', async () => {
  const profile = '<#me> <http://www.w3.org/ns/pim/space#storage> <https://pod.example/bob/>.';
  expect(await read({ 'https://id.example/bob': profile })).toEqual(['Bob']);
  expect(await read({ 'https://id.example/bob': profile, [`${FOLDER}index`]: 401 })).toEqual([]);
});

test.each([
  [{ [B]: 503 }, 'A part: HTTP 503'],
  [{ [B]: '<html>' }, 'A part is not Turtle'],
  [{ [B]: ' '.repeat(5 * 2 ** 20) }, 'A part is too large'],
  [{ [`${FOLDER}index`]: 500 }, 'The index: HTTP 500'],
  [
    {
      [`${FOLDER}index`]: seeAlso(
        ...Array.from({ length: 201 }, (_, n) => FOLDER + `${n}`.padStart(32, '0')),
      ),
    },
    'more than 200 parts',
  ],
])('trouble is never taken for a withdrawal: %#', async (changes, message) => {
  await expect(read(changes)).rejects.toThrow(message);
});
