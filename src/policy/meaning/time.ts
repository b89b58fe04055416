import type { Rule } from '../syntax.ts';

/** When a rule is in time, on the local wall clock. */
export interface Schedule {
  /** Days since 1970, both included. */
  firstDay: number;
  lastDay: number;
  /** Minutes since midnight. The end is left out, and wraps when it is before the start. */
  start: number;
  end: number;
}

const MINUTE = 60_000;
const MINUTES_A_DAY = 24 * 60;
const DAY = MINUTES_A_DAY * MINUTE;

export function scheduleOf({ from, until, during }: Rule): Schedule | undefined {
  if (!from && !until && !during) return undefined;
  return {
    firstDay: from ? Date.parse(from) / DAY : -Infinity,
    lastDay: until ? Date.parse(until) / DAY : Infinity,
    start: during ? minutesOf(during.start) : 0,
    end: during ? minutesOf(during.end) : MINUTES_A_DAY,
  };
}

function minutesOf(time: string): number {
  return Number(time.slice(0, 2)) * 60 + Number(time.slice(3));
}

/** What the local clock shows, in whole minutes since 1970. */
export function wallClock(at: Date = new Date()): number {
  // An invalid date would put every timed deny out of time.
  if (Number.isNaN(at.getTime?.() ?? NaN)) throw new TypeError('`at` must be a valid Date.');
  return Math.floor(at.getTime() / MINUTE - at.getTimezoneOffset());
}

export function isInTime(schedule: Schedule | undefined, clock: number): boolean {
  if (!schedule) return true;
  const day = Math.floor(clock / MINUTES_A_DAY);
  if (day < schedule.firstDay || day > schedule.lastDay) return false;
  return isInHours(schedule, clock - day * MINUTES_A_DAY);
}

function isInHours({ start, end }: Schedule, minute: number): boolean {
  return start < end ? minute >= start && minute < end : minute >= start || minute < end;
}

/** Whether `outer` is in time whenever `inner` is. */
export function covers(outer: Schedule | undefined, inner: Schedule | undefined): boolean {
  if (!outer) return true;
  const held = inner ?? { firstDay: -Infinity, lastDay: Infinity, start: 0, end: MINUTES_A_DAY };
  // A minute outside `outer` and inside `held` exists only if one of these is such a minute.
  const edges = [held.start, outer.end % MINUTES_A_DAY];
  return (
    outer.firstDay <= held.firstDay &&
    outer.lastDay >= held.lastDay &&
    edges.every((minute) => !isInHours(held, minute) || isInHours(outer, minute))
  );
}

/** The first moment after `at` at which the schedule starts or ends. */
export function nextChangeOf(schedule: Schedule, at: Date): number | undefined {
  if (schedule.firstDay > schedule.lastDay) return undefined;
  const wasInTime = isInTime(schedule, wallClock(at));
  for (let moment = Math.floor(at.getTime() / MINUTE); ;) {
    const clock = clockAt(moment);
    if (isInTime(schedule, clock) !== wasInTime) return moment * MINUTE;
    const wait = nextEdge(schedule, clock) - clock;
    if (wait === Infinity) return undefined;
    // Stops a day short of a distant edge, as the clock may be reset on the way there.
    moment = wait > 2 * MINUTES_A_DAY ? moment + wait - MINUTES_A_DAY : advance(moment, wait);
  }
}

function clockAt(moment: number): number {
  return wallClock(new Date(moment * MINUTE));
}

/** The next reading of the clock at which the schedule may start or end. */
function nextEdge({ firstDay, lastDay, start, end }: Schedule, clock: number): number {
  const day = Math.floor(clock / MINUTES_A_DAY);
  if (day < firstDay) return firstDay * MINUTES_A_DAY;
  if (day > lastDay) return Infinity;
  if (end - start === MINUTES_A_DAY) return (lastDay + 1) * MINUTES_A_DAY;
  const edges = [start, end, MINUTES_A_DAY].map((minute) => day * MINUTES_A_DAY + minute);
  return Math.min(...edges.filter((edge) => edge > clock));
}

/** Moves on by `wait` minutes, or only to where daylight saving resets the clock. */
function advance(moment: number, wait: number): number {
  const offset = clockAt(moment) - moment;
  let [before, after] = [moment, moment + wait];
  if (clockAt(after) - after === offset) return after;
  while (after - before > 1) {
    const middle = Math.floor((before + after) / 2);
    if (clockAt(middle) - middle === offset) before = middle;
    else after = middle;
  }
  return after;
}
