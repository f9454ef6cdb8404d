// The quantities of the Linux 2.6.14 scheduler, under the kernel's and the paper's names. Divisions truncate.
import { NS_PER_MS, NS_PER_S, nsFromMs } from '../../../../shared/base/units';
import { BEST_NORMAL_PRIO, PRIORITIES, staticPrio } from '../../priorities';

export const MAX_BONUS = 10;
export const MAX_SLEEP_AVG_NS = 1000 * NS_PER_MS;
/** Where a very long sleep leaves a task: interactive, but one timeslice short of the most. */
export const IDLE_SLEEP_AVG_NS = 900 * NS_PER_MS;

/** O-WI, N-WI and NI differ in the first two options alone. The others are for variants of them. */
export interface Variant {
  /** An interval earns credit only if it is longer than this. */
  readonly thresholdNs: number;
  /** Whether an interactive task that expires may stay in the active array. */
  readonly reinserts: boolean;
  /** The fraction of the kernel's credit for a wait on the run queue that is given. */
  readonly waitCredit: number;
  readonly starvationLimitMs: number;
  readonly timesliceMs: number;
  /** The names of the options that the user has changed, so that the reasons can point to them. */
  readonly changed: readonly string[];
}

export function jiffies(ms: number, hz: number): number {
  return ((nsFromMs(ms) * hz) / NS_PER_S) | 0;
}

/**
 * Multiplying by this is quicker than dividing. It is a little too large, so that for whole numbers up to a billion the
 * truncated product is always the truncated quotient.
 */
export function reciprocal(divisor: number): number {
  return (1 + 1e-12) / divisor;
}

/** Equation 1. */
export function effectivePrio(staticPrio: number, bonus: number): number {
  return Math.min(Math.max(staticPrio + MAX_BONUS / 2 - bonus, BEST_NORMAL_PRIO), PRIORITIES - 1);
}

/** Equation 2, inverted: the least sleep_avg that gives `bonus`. */
export function sleepAvgForBonusNs(bonus: number, hz: number, tickNs: number): number {
  return Math.ceil((bonus * hz) / MAX_BONUS) * tickNs;
}

/** How much better than its static priority a task must be to count as interactive. */
export function interactiveDelta(nice: number): number {
  return ((nice / 4) | 0) + 2;
}

/** Equation 3, as the kernel rounds it. It may lie outside 0 to 10. */
export function bonusToBeInteractive(nice: number): number {
  return MAX_BONUS / 2 + interactiveDelta(nice);
}

/** `timesliceMs` is the timeslice at nice 0. Nice 19 gets a twentieth of it, and nice −20 eight times as much. */
export function timesliceTicks(nice: number, hz: number, timesliceMs = 100): number {
  const base = (nice < 0 ? 4 : 1) * Math.max(jiffies(timesliceMs, hz), 1);
  return Math.max(((base * (PRIORITIES - staticPrio(nice))) / 20) | 0, 1);
}

export function leastGranularityTicks(hz: number, onlineCpus: number): number {
  return Math.max(jiffies(10, hz), 1) * onlineCpus;
}

/** An interactive task yields to its equals this often. */
export function granularityTicks(bonus: number, leastTicks: number): number {
  return leastTicks << (sleepWeight(bonus) - 1);
}

/** A longer sleep counts as idling, and an uninterruptible sleep lifts sleep_avg no higher. */
export function ceilingNs(nice: number, hz: number, tickNs: number): number {
  return ((((hz * (bonusToBeInteractive(nice) + 1)) / MAX_BONUS) | 0) - 1) * tickNs;
}

/** β of equation 5: the less bonus a task has, the faster sleep earns it more. */
export function sleepWeight(bonus: number): number {
  return Math.max(MAX_BONUS - bonus, 1);
}

/** Equation 4: the more bonus a task has, the less running costs it. */
export function runChargeNs(ranNs: number, bonus: number): number {
  return (ranNs / Math.max(bonus, 1)) | 0;
}

/** Table 1: a wait after a wake-up by a process counts for about 30 %. */
export function waitAfterProcessNs(waitedNs: number): number {
  return Math.trunc((waitedNs * 38) / 128);
}

/** Starvation rule 1: `limitMs` for each runnable task. The kernel's limit is a second. */
export function starvationLimitTicks(runnable: number, hz: number, limitMs = 1000): number {
  return jiffies(limitMs, hz) * runnable + 1;
}
