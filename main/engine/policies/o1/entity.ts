import { nsFromMs } from '../../../../shared/base/units';
import { ZERO_NS, type Clock } from '../../clock';
import type { ExpiryRecord } from '../../records/expiry-record';
import type { Task } from '../../task';
import * as rules from './rules';

/** What the scheduler keeps for each task. */
export class Entity {
  readonly id: number;
  readonly name: string;
  readonly nice: number;
  readonly staticPrio: number;
  readonly timesliceTicks: number;
  readonly ceilingNs: number;
  readonly interactivePrio: number;

  sleepAvgNs = 0;
  bonus = 0;
  /** The effective priority as last stored. It lags behind `bonus` until `refreshPrio`. */
  prio: number;
  /** What is left of its timeslice. While it runs, this is counted only up to the queue's `countedTick`. */
  ticksLeft: number;
  timestampNs = ZERO_NS;
  /** How many array swaps there had been when it last went to the expired array. It is there until the next. */
  expiredAtSwap = -1;
  /** Whether it was in the expired array of the CPU that it is leaving. It joins the same array of the next. */
  leftExpired = false;
  /** It is made at the first expiry. */
  expiries: ExpiryRecord | undefined = undefined;

  private readonly ticksPerNs: number;
  private readonly bonusPerTick: number;

  constructor(
    readonly task: Task,
    { hz, tickNs }: Clock,
    timesliceMs: number,
  ) {
    const { id, spec, prio } = task;
    this.ticksPerNs = rules.reciprocal(tickNs);
    this.bonusPerTick = rules.MAX_BONUS * rules.reciprocal(hz);
    this.id = id;
    this.name = spec.name;
    this.nice = spec.nice;
    this.staticPrio = prio;
    this.timesliceTicks = rules.timesliceTicks(spec.nice, hz, timesliceMs);
    this.ceilingNs = rules.ceilingNs(spec.nice, hz, tickNs) | 0;
    this.interactivePrio = this.staticPrio - rules.interactiveDelta(spec.nice);
    this.ticksLeft = this.timesliceTicks;
    this.prio = prio;
    this.setSleepAvg(nsFromMs(spec.initialSleepAvgMs));
    this.refreshPrio();
  }

  refreshPrio(): void {
    this.prio = rules.effectivePrio(this.staticPrio, this.bonus);
  }

  isInteractive(): boolean {
    return this.prio <= this.interactivePrio;
  }

  /** Credits a sleep, or a wait on the run queue, of at most a second. */
  creditSleep(intervalNs: number): void {
    const sumNs = this.sleepAvgNs + intervalNs * rules.sleepWeight(this.bonus);
    if (this.task.wokenBy !== 'uninterruptible') {
      const wasIdle = intervalNs > this.ceilingNs;
      this.setSleepAvg(wasIdle ? rules.IDLE_SLEEP_AVG_NS : Math.min(sumNs, rules.MAX_SLEEP_AVG_NS));
    } else if (this.sleepAvgNs < this.ceilingNs) {
      this.setSleepAvg(Math.min(sumNs, this.ceilingNs, rules.MAX_SLEEP_AVG_NS));
    }
  }

  /** Moves sleep_avg only a fraction of the way that `creditSleep` would. */
  creditInPart(intervalNs: number, fraction: number): void {
    const beforeNs = this.sleepAvgNs;
    this.creditSleep(intervalNs);
    this.setSleepAvg(beforeNs + Math.trunc((this.sleepAvgNs - beforeNs) * fraction));
  }

  chargeRun(ranNs: number): void {
    this.setSleepAvg(Math.max(this.sleepAvgNs - rules.runChargeNs(ranNs, this.bonus), 0));
  }

  /** The bonus follows by equation 2. The kernel counts sleep_avg in whole ticks there. */
  private setSleepAvg(ns: number): void {
    this.sleepAvgNs = ns | 0;
    this.bonus = (((ns * this.ticksPerNs) | 0) * this.bonusPerTick) | 0;
  }
}
