import type { Directory } from '../people/directory.ts';
import type { Policy } from '../policy/index.ts';
import type { SiteModel } from './setting.ts';
import type { SiteState } from './site-state.ts';

export interface PlanInput {
  policy: Policy;
  directory: Directory;
  site: SiteModel;
  /** The connection's id, which is also the source of its contacts. */
  connection: string;
  state: SiteState;
  at: Date;
  /** A value read before this time may no longer hold. */
  staleBefore?: number;
  /** Plan only what may be done without a click: narrowing, and widening agreed beforehand. */
  unattended?: boolean;
}
