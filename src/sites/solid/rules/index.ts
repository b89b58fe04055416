/** Reads and writes the access rules of a pod's resources, in whichever language it speaks. */
import { Store } from 'n3';
import { failureOf } from '../../http.ts';
import { SiteError } from '../../site-error.ts';
import { AS_TURTLE, containersOf, isHttpsIri, isMissing, linksOf } from '../http.ts';
import { parseTurtle, textOf, TURTLE } from '../http.ts';
import type { Pod } from '../pod.ts';
import { mayReach } from '../reach.ts';
import { ACP, acp } from './acp.ts';
import { audienceIn, READERS, UNKNOWN } from './language.ts';
import type { Audience, Language, RuleSet } from './language.ts';
import { wac } from './wac.ts';

/** The rules of one resource, as they were read. */
export interface Rules {
  resource: string;
  url: string;
  language: Language;
  /** Absent where the resource has no rules of its own. */
  text?: string;
  etag?: string;
  audience: Audience;
}

type Fetched = Omit<Rules, 'audience'> & { own?: RuleSet; isLegible: boolean };

/** One look at the pod: the rules of the containers are read once for it. */
export class RuleReader {
  readonly #containers = new Map<string, Promise<Fetched | undefined>>();

  constructor(private readonly pod: Pod) {}

  /** `answer` is any for the resource. Undefined where that names no place for rules. */
  async read(resource: string, answer: Response): Promise<Rules | undefined> {
    const fetched = await this.#fetch(resource, answer);
    if (!fetched) return undefined;
    const { own, language, url } = fetched;
    let { isLegible } = fetched;
    const access = await language.read(own, async () => {
      const above = await this.#above(resource);
      isLegible &&= above.every((each) => each?.isLegible);
      return above.flatMap((each) => each?.own ?? []);
    });
    const { owner } = this.pod;
    const audience = isLegible ? audienceIn(access, owner) : UNKNOWN;
    // The user may be their own contact, and the list must read back as it was written.
    const listsOwner = own?.graph.countQuads(url + READERS, null, owner, null);
    if (listsOwner) audience.members?.push(owner);
    return { ...fetched, audience };
  }

  #above(resource: string): Promise<(Fetched | undefined)[]> {
    const containers = containersOf(resource).filter((each) => each.startsWith(this.pod.root));
    for (const url of containers.filter((each) => !this.#containers.has(each))) {
      const answer = this.pod.describeContainer(url);
      this.#containers.set(
        url,
        answer.then((response) => this.#fetch(url, response)),
      );
    }
    return Promise.all(containers.map((url) => this.#containers.get(url)));
  }

  async #fetch(resource: string, answer: Response): Promise<Fetched | undefined> {
    const [url] = linksOf(answer, 'acl', resource);
    if (!url || !mayReach(url, this.pod.root)) return undefined;
    const response = await this.pod.fetch(url, AS_TURTLE);
    if (!response.ok && !isMissing(response)) throw failureOf(response, 'Reading access rules');
    // An ACP server takes WAC rules without complaint, and they grant nothing.
    const isAcp = linksOf(response, 'type', url).includes(`${ACP}AccessControlResource`);
    const place = { resource, url, language: isAcp ? acp : wac };
    if (!response.ok) return { ...place, isLegible: true };
    const text = await textOf(response);
    const quads = parseTurtle(text, url);
    return {
      ...place,
      text: text ?? '',
      etag: response.headers.get('etag') ?? undefined,
      own: { resource, graph: new Store(quads) },
      isLegible: !!quads,
    };
  }
}

/** Replaces the rules, unless they have changed since they were read. */
export async function writeRules(pod: Pod, rules: Rules, wanted: Audience | string): Promise<void> {
  const { url, resource, language, text, etag } = rules;
  if (typeof wanted !== 'string' && wanted.option === UNKNOWN.option) {
    throw new SiteError('refused', 'The earlier access rules are not known');
  }
  // Anything else could break out of the Turtle, or be a word of the language, such as "anyone".
  const turtle =
    typeof wanted === 'string'
      ? wanted
      : language.write(resource, pod.owner, {
          option: wanted.option,
          members: wanted.members?.filter(isHttpsIri),
        });
  await pod.put(url, `${turtle}\n`, TURTLE, { exists: text !== undefined, etag });
}
