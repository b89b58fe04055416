import type { IconName, Tone } from '../design/index.ts';

/** How a step ended. `noted`: the user said what is set, and it is not what the step asked for. */
export type Outcome = 'applied' | 'confirmed' | 'noted' | 'not_applied' | 'skipped';

/** Only what was read back looks like a success. */
export const OUTCOME_LOOKS: Record<Outcome, { tone: Tone; icon: IconName }> = {
  applied: { tone: 'good', icon: 'check_circle' },
  confirmed: { tone: 'info', icon: 'person' },
  noted: { tone: 'neutral', icon: 'edit' },
  not_applied: { tone: 'bad', icon: 'alert' },
  skipped: { tone: 'neutral', icon: 'minus_circle' },
};
