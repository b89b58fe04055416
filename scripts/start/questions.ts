import type { SampleName } from '../../test/sandbox/sample-people.ts';

export interface Question {
  site: string;
  thing: string;
  /** For each person, whether sample.hedge lets them. */
  expected: Partial<Record<SampleName, boolean>>;
}

/** What the servers are asked afterwards. Bob and Carol are mutuals; only Bob is a close friend. */
export const QUESTIONS: Question[] = [
  { site: 'bluesky', thing: 'reply', expected: { bob: true, carol: false, grace: false } },
  { site: 'bluesky', thing: 'quote', expected: { bob: false } },
  { site: 'mastodon', thing: 'post', expected: { bob: true, grace: false } },
  { site: 'solid', thing: 'name', expected: { grace: true } },
  { site: 'solid', thing: 'phone', expected: { bob: true, grace: false } },
  { site: 'x', thing: 'message', expected: { bob: true, grace: false } },
  { site: 'facebook', thing: 'post', expected: { bob: true, grace: false } },
  { site: 'instagram', thing: 'tagging', expected: { bob: true, grace: false } },
];
