import { readData, type EndpointAnswer } from '../../profile/statements/index.ts';
import { readAll } from './files.ts';

const RESULTS = 'application/sparql-results+json';

/** Servers cut longer addresses off. */
const MAX_ADDRESS = 2000;

/** Sends one SELECT query by the SPARQL 1.1 Protocol, to this address and to no other. */
export async function askEndpoint(
  endpoint: string,
  query: string,
  timeLimit: number,
): Promise<EndpointAnswer> {
  const address = new URL(endpoint);
  address.searchParams.set('query', query);
  const options = {
    headers: { accept: RESULTS },
    redirect: 'manual',
    signal: AbortSignal.timeout(Math.ceil(timeLimit)),
  } as const;
  try {
    const response = await (address.href.length <= MAX_ADDRESS
      ? fetch(address, options)
      : fetch(endpoint, { ...options, method: 'POST', body: new URLSearchParams({ query }) }));
    if (!response.ok || !response.body) {
      await response.body?.cancel();
      const location = response.headers.get('location');
      throw new Error(
        location
          ? `The endpoint points to ${location}. Give that address if you trust it.`
          : `The endpoint answered with status ${response.status}.`,
      );
    }
    const body = await readAll(response.body);
    const type = response.headers.get('content-type') ?? '';
    // The address of a document answers every query with that document.
    if (/turtle|trig|n-triples|n-quads|rdf\+xml/.test(type))
      return readData(body, { base: endpoint });
    return { json: new TextDecoder().decode(body) };
  } catch (error) {
    const { name, cause } = error as Error & { cause?: NodeJS.ErrnoException };
    if (name === 'TimeoutError')
      throw new Error(
        `The endpoint did not answer within the time limit of ${timeLimit / 1000} s.`,
      );
    throw cause
      ? new Error(`The endpoint cannot be reached: ${cause.code ?? cause.message}`)
      : error;
  }
}
