import { NS_PER_S } from '../../shared/base/units';

/** A time or a tick that does not come. */
export const NEVER = Infinity;

/**
 * This is 0, as the result of a division, which V8 holds as a double. Times that the inner loop writes start from it.
 * A field that started as a small integer would change its class's shape during a run, and V8 would then check that
 * shape at every use.
 */
export const ZERO_NS = 1 / Number(String(NEVER));

/**
 * Simulated time, in whole nanoseconds. The core sets it and everything else reads it. Times are read from here, not
 * passed as arguments, because V8 allocates a box for any large number that crosses a call.
 */
export class Clock {
  nowNs = ZERO_NS;
  /** The ticks that have fallen so far: the kernel's jiffies. They are counted before a policy is called. */
  ticks = 0;
  /**
   * These two begin as `NEVER`, so that V8 keeps them as doubles. Small integers would overflow some 2 s into a run, and
   * all the code that reads the clock would be compiled again.
   */
  readonly tickNs: number = NEVER;
  private nextTickNs = NEVER;

  constructor(readonly hz: number) {
    this.tickNs = Math.trunc(NS_PER_S / hz);
    this.nextTickNs = this.tickNs;
  }

  /** Counts the ticks before this instant, however many. One at this very instant has not fallen yet. */
  countEarlierTicks(): void {
    const { tickNs } = this;
    const lateNs = this.nowNs - this.nextTickNs;
    if (lateNs <= 0) return;
    const passed = lateNs <= tickNs ? 1 : Math.ceil(lateNs / tickNs) | 0;
    this.ticks += passed;
    this.nextTickNs += passed * tickNs;
  }

  /** Counts the ticks up to this instant, and one that falls on it. */
  countTicks(): void {
    const { tickNs } = this;
    const lateNs = this.nowNs - this.nextTickNs;
    if (lateNs < 0) return;
    const passed = lateNs < tickNs ? 1 : (Math.floor(lateNs / tickNs) + 1) | 0;
    this.ticks += passed;
    this.nextTickNs += passed * tickNs;
  }
}
