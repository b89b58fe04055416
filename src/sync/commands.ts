/** What the extension's own pages may ask of the background. No web page can send these. */
import browser from 'webextension-polyfill';
import type { Change } from '../plan/plan.ts';
import type { Value } from '../plan/site-state.ts';
import type { StrangerView, Values } from '../sites/site.ts';
import type { Approval, Problem } from '../store/records.ts';

/** Enough about a site for a page that does not load the sites' code. */
export interface Recognised {
  site: string;
  name: string;
  origin: string;
  /** What to ask for when it is turned on. */
  hosts: string[];
}

/** For each command: what it takes, and what it answers. Progress shows in the store's jobs. */
export interface Commands {
  /** Turns on whichever account is logged in at `origin`, and starts reading it. */
  connect(request: { site: string; origin: string; token?: string }): {
    connection: string;
    job: string;
  };
  /** The same, once the user has granted the site's hosts. That prompt may close the popup. */
  connectOnceAllowed(request: { site: string; origin: string }): void;
  /** Forgets the account and its contacts. Its settings on the site stay as they are. */
  disconnect(request: { connection: string }): void;
  /** Which supported site a tab shows. Needs `activeTab` or the host. */
  recognise(request: { tabId: number }): Recognised | undefined;
  /** Reads the site, then makes the approved changes. */
  sync(request: { connection: string; approvals?: Approval[]; trustRead?: boolean }): {
    job: string;
  };
  undo(request: { entries: string[] }): { jobs: string[] };
  cancel(request: { job: string }): void;
  /** The policy, the people or the preferences have changed. */
  replan(request: object): void;
  /** Leaves these settings as they are on the site (`keep`), or ends that exception. */
  except(request: { connection: string; keys: string[]; keep: boolean }): void;
  /** The user did a guided step. It is read back where possible, else taken on their word. */
  confirm(request: { connection: string; key: string; value: Value }): {
    outcome: 'applied' | 'confirmed' | 'not_applied';
  };
  /** Values that a site's export file shows. */
  recordExport(request: { connection: string; values: Values }): void;
  lookAsStranger(request: { connection: string }): StrangerView[];
}

export type CommandName = keyof Commands;
export type Request<Name extends CommandName> = Parameters<Commands[Name]>[0];
export type Answer<Name extends CommandName> = ReturnType<Commands[Name]>;
export type Reply = { answer: unknown } | { problem: Problem };

export class CommandError extends Error {
  readonly problem: Problem;

  constructor(problem: Problem) {
    super(problem.detail);
    this.name = 'CommandError';
    this.problem = problem;
  }
}

export async function send<Name extends CommandName>(
  command: Name,
  request: Request<Name>,
): Promise<Answer<Name>> {
  const reply: Reply = await browser.runtime.sendMessage({ command, request });
  if ('problem' in reply) throw new CommandError(reply.problem);
  return reply.answer as Answer<Name>;
}

export function approve({ key, before, after }: Change, consent = false): Approval {
  return { key, before, after, consent };
}
