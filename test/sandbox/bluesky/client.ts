/** Talks straight to the real servers, past the sandbox's front and its faults. */

export interface Login {
  did: string;
  handle: string;
  accessJwt: string;
  refreshJwt: string;
}

interface Addresses {
  pds: string;
  appView: string;
  rateLimitBypassKey: string;
}

export interface StoredRecord {
  uri: string;
  cid: string;
  value: Record<string, unknown>;
}

async function control<Answer>(path: string, body = ''): Promise<Answer> {
  const url = process.env.HEDGEROW_BLUESKY;
  if (!url) throw new Error('No Bluesky server: tests that need it belong in test/browser.');
  const response = await fetch(url + path, { method: 'POST', body }).catch((cause) => {
    throw new Error(`No Bluesky server answers at ${url}. Is HEDGEROW_BLUESKY stale?`, { cause });
  });
  if (!response.ok) throw new Error(`The Bluesky server failed: ${await response.text()}`);
  return response.json();
}

export class BlueskyClient {
  static async connect(): Promise<BlueskyClient> {
    return new BlueskyClient(await control('/addresses'));
  }

  private constructor(readonly addresses: Addresses) {}

  /** A number that no other user of this server gets. */
  serial(): Promise<number> {
    return control('/serial');
  }

  /** Waits until the AppView has indexed every write so far. */
  settle(): Promise<void> {
    return control('/settle');
  }

  expire(accessJwt: string): Promise<string> {
    return control('/expire', accessJwt);
  }

  query<Answer>(as: Login, method: string, params: Record<string, string> = {}): Promise<Answer> {
    return this.#call(as, `${method}?${new URLSearchParams(params)}`);
  }

  procedure<Answer>(as: Login | undefined, method: string, input: object): Promise<Answer> {
    return this.#call(as, method, new Blob([JSON.stringify(input)], { type: 'application/json' }));
  }

  /** Creates a record, or with `rkey` replaces the one there. */
  put(
    as: Login,
    collection: string,
    fields: object,
    rkey?: string,
  ): Promise<Omit<StoredRecord, 'value'>> {
    const record = { $type: collection, createdAt: new Date().toISOString(), ...fields };
    const method = rkey ? 'com.atproto.repo.putRecord' : 'com.atproto.repo.createRecord';
    return this.procedure(as, method, { repo: as.did, collection, rkey, record });
  }

  async records(as: Login, collection: string, cursor = ''): Promise<StoredRecord[]> {
    const page = await this.query<{ records: StoredRecord[]; cursor?: string }>(
      as,
      'com.atproto.repo.listRecords',
      { repo: as.did, collection, limit: '100', ...(cursor && { cursor }) },
    );
    return [
      ...page.records,
      ...(page.cursor ? await this.records(as, collection, page.cursor) : []),
    ];
  }

  async upload(as: Login, png: Buffer): Promise<object> {
    const body = new Blob([new Uint8Array(png)], { type: 'image/png' });
    return (await this.#call<{ blob: object }>(as, 'com.atproto.repo.uploadBlob', body)).blob;
  }

  async #call<Answer>(as: Login | undefined, path: string, body?: Blob): Promise<Answer> {
    const response = await fetch(`${this.addresses.pds}/xrpc/${path}`, {
      method: body ? 'POST' : 'GET',
      body,
      headers: {
        'x-ratelimit-bypass': this.addresses.rateLimitBypassKey,
        ...(as && { authorization: `Bearer ${as.accessJwt}` }),
      },
    });
    const text = await response.text();
    if (!response.ok) throw new Error(`${path} gave ${response.status}: ${text}`);
    return JSON.parse(text || 'null');
  }
}
