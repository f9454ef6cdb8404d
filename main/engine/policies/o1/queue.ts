// The O(1) scheduler of Linux 2.6.14 on one CPU. docs/model.md states its rules.
import { NS_PER_MS } from '../../../../shared/base/units';
import type { Detail } from '../../../../shared/model/run';
import type { Clock } from '../../clock';
import type { EnqueueCause, Listener, PolicyCpu, QueueView, RunQueue } from '../../policy';
import { PrioArray } from '../../prio-array';
import { PRIORITIES } from '../../priorities';
import { ExpiryRecord } from '../../records/expiry-record';
import { RUNNING, WOKEN, type Task, type TaskReport } from '../../task';
import { Entity } from './entity';
import { Narrator } from './narrator';
import * as rules from './rules';
import { NO_TICK, type O1State, type Starvation } from './state';
import { O1View } from './view';

/** As in the kernel, the running task keeps its place in the active array. */
export class O1Queue implements RunQueue, O1State {
  readonly picksAtOnce = true;
  readonly isCopyable = true;
  ticksToNextDecision = 0;

  readonly clock: Clock;
  active: PrioArray;
  expired: PrioArray;
  swaps = 0;
  expiredTimestamp = NO_TICK;
  bestExpiredPrio = PRIORITIES;
  countedTick = 0;

  /** A task must have a better priority than this to preempt. None has while no task of this queue runs. */
  private runningPrio = 0;
  private readonly leastGranularityTicks: number;
  private narrator: Narrator | undefined = undefined;

  constructor(
    readonly cpu: PolicyCpu,
    readonly variant: rules.Variant,
  ) {
    const { clock, host, tasks } = cpu;
    this.clock = clock;
    this.leastGranularityTicks = rules.leastGranularityTicks(clock.hz, host.onlineCpus);
    this.active = new PrioArray(tasks.length);
    this.expired = new PrioArray(tasks.length);
  }

  get running(): Entity | undefined {
    return this.runningPrio === 0 ? undefined : (this.cpu.running!.entity as Entity);
  }

  enqueue(task: Task, why: EnqueueCause): void {
    const entity = why === 'start' ? this.entityOf(task) : (task.entity as Entity);
    if (why === 'wake') this.credit(entity, this.sinceTimestampNs(entity), 'sleep');
    else if (why === 'preempt') return;
    else if (why === 'migrate') return this.takeIn(entity);
    entity.timestampNs = this.clock.nowNs;
    entity.expiredAtSwap = -1;
    this.active.append(entity.id, entity.prio);
    this.testPreemption(entity);
  }

  pick(): Task | undefined {
    return this.reschedule(undefined);
  }

  reschedule(outgoing: Task | undefined): Task | undefined {
    if (outgoing !== undefined) this.stop(outgoing);
    if (this.active.size === 0) {
      this.expiredTimestamp = NO_TICK;
      if (this.expired.size === 0) return undefined;
      this.swapArrays();
    }
    const task = this.cpu.tasks[this.active.best()]!;
    const entity = task.entity as Entity;
    this.narrator?.picked(entity, task === outgoing);
    if (task.state === WOKEN) this.creditWait(entity);
    this.runningPrio = entity.prio;
    this.countedTick = this.clock.ticks;
    entity.timestampNs = this.clock.nowNs;
    this.ticksToNextDecision = this.ticksToExpiryOrGranule(entity);
    return task;
  }

  /** The running task's timeslice has ended or, if it is interactive, a granule of it. */
  tick(task: Task): void {
    const entity = task.entity as Entity;
    this.countTicks(entity);
    if (entity.ticksLeft === 0) {
      this.expire(entity);
    } else {
      this.narrator?.rotated(entity, rules.granularityTicks(entity.bonus, this.leastGranularityTicks));
      this.moveToTail(entity);
    }
    this.cpu.resched();
  }

  stop(task: Task): void {
    if (task.state !== RUNNING) this.active.remove(task.id);
    this.chargeRun(task.entity as Entity);
    this.runningPrio = 0;
  }

  remove(task: Task): void {
    const entity = this.entityOf(task);
    entity.leftExpired = entity.expiredAtSwap === this.swaps;
    (entity.leftExpired ? this.expired : this.active).remove(task.id);
  }

  roundRobinTicks(task: Task): number {
    return this.weightOf(task);
  }

  weightOf(task: Task): number {
    return rules.timesliceTicks(task.nice, this.clock.hz, this.variant.timesliceMs);
  }

  report(task: Task, report: TaskReport, detail: Detail): void {
    report.expirations = 0;
    report.reinsertions = 0;
    report.interactiveExpirations = 0;
    const bonus = rules.bonusToBeInteractive(task.nice);
    const canBeInteractive = bonus <= rules.MAX_BONUS && !task.isRealTime;
    const { hz, tickNs } = this.clock;
    if (canBeInteractive) report.interactiveAboveMs = rules.sleepAvgForBonusNs(bonus, hz, tickNs) / NS_PER_MS;
    this.entityOf(task).expiries?.report(report, detail);
  }

  endWarmUp(task: Task): void {
    this.entityOf(task).expiries = undefined;
  }

  observe(listener: Listener | undefined): void {
    this.narrator = listener && new Narrator(listener, this);
  }

  view(): QueueView {
    return new O1View(this);
  }

  entityOf(task: Task): Entity {
    return (task.entity ??= new Entity(task, this.clock, this.variant.timesliceMs)) as Entity;
  }

  /** A task from another CPU joins the same array here, and may preempt from either. */
  private takeIn(entity: Entity): void {
    (entity.leftExpired ? this.expired : this.active).append(entity.id, entity.prio);
    entity.expiredAtSwap = entity.leftExpired ? this.swaps : -1;
    this.testPreemption(entity);
  }

  private testPreemption(entity: Entity): void {
    this.narrator?.queued(entity);
    if (entity.prio < this.runningPrio) this.cpu.resched();
  }

  private sinceTimestampNs(entity: Entity): number {
    const elapsedNs = this.clock.nowNs - entity.timestampNs;
    return elapsedNs < rules.MAX_SLEEP_AVG_NS ? elapsedNs | 0 : rules.MAX_SLEEP_AVG_NS;
  }

  /** The only place where sleep_avg falls. It happens at every reschedule, even if the same task goes on. */
  private chargeRun(entity: Entity): void {
    this.countTicks(entity);
    if (entity.sleepAvgNs > 0) {
      this.narrator?.remember(entity);
      entity.chargeRun(this.sinceTimestampNs(entity));
      this.narrator?.charged(entity);
    }
    entity.timestampNs = this.clock.nowNs;
  }

  private credit(entity: Entity, intervalNs: number, source: 'sleep' | 'wait'): void {
    this.narrator?.remember(entity);
    const { thresholdNs, waitCredit } = this.variant;
    if (intervalNs > thresholdNs) {
      if (source === 'wait' && waitCredit < 1) entity.creditInPart(intervalNs, waitCredit);
      else entity.creditSleep(intervalNs);
    }
    entity.refreshPrio();
    this.narrator?.credited(entity, source, intervalNs);
  }

  /** The time between a wake-up and the first run after it counts as sleep. */
  private creditWait(entity: Entity): void {
    const { wokenBy } = entity.task;
    if (wokenBy === 'uninterruptible') return;
    const waitedNs = this.clock.nowNs - entity.timestampNs;
    if (waitedNs > 0) {
      const countedNs = wokenBy === 'process' ? rules.waitAfterProcessNs(waitedNs) : waitedNs;
      this.credit(entity, Math.min(countedNs, rules.MAX_SLEEP_AVG_NS) | 0, 'wait');
    }
    this.moveToTail(entity);
  }

  private moveToTail({ id, prio }: Entity): void {
    if (this.active.isLast(id, prio)) return;
    this.active.remove(id);
    this.active.append(id, prio);
  }

  private swapArrays(): void {
    const empty = this.active;
    this.active = this.expired;
    this.expired = empty;
    this.bestExpiredPrio = PRIORITIES;
    this.swaps++;
    this.narrator?.swapped();
  }

  /** Every tick costs the running task one tick of its timeslice, however briefly it has run. */
  private countTicks(entity: Entity): void {
    entity.ticksLeft -= this.clock.ticks - this.countedTick;
    this.countedTick = this.clock.ticks;
  }

  /** Neither bonus nor priority changes while a task runs, so its next expiry or rotation is known at the pick. */
  private ticksToExpiryOrGranule(entity: Entity): number {
    const { ticksLeft } = entity;
    if (!entity.isInteractive()) return ticksLeft;
    const granularity = rules.granularityTicks(entity.bonus, this.leastGranularityTicks);
    const toGranule = granularity - ((entity.timesliceTicks - ticksLeft) % granularity);
    return ticksLeft - toGranule >= granularity ? toGranule : ticksLeft;
  }

  private expire(entity: Entity): void {
    if (this.expiredTimestamp === NO_TICK) this.expiredTimestamp = this.clock.ticks;
    const starvation = this.expiredStarving(entity);
    this.active.remove(entity.id);
    entity.refreshPrio();
    entity.ticksLeft = entity.timesliceTicks;
    const reinserted = this.variant.reinserts && entity.isInteractive() && starvation === 'none';
    if (reinserted) {
      this.active.append(entity.id, entity.prio);
    } else {
      this.expired.append(entity.id, entity.prio);
      entity.expiredAtSwap = this.swaps;
      this.bestExpiredPrio = Math.min(this.bestExpiredPrio, entity.staticPrio);
    }
    entity.expiries ??= new ExpiryRecord(this.clock, entity.timesliceTicks);
    entity.expiries.add(entity.sleepAvgNs, entity.isInteractive(), reinserted);
    this.narrator?.expired(entity, reinserted, starvation);
  }

  private expiredStarving(entity: Entity): Starvation {
    const runnable = this.active.size + this.expired.size;
    const limit = rules.starvationLimitTicks(runnable, this.clock.hz, this.variant.starvationLimitMs);
    if (this.clock.ticks - this.expiredTimestamp >= limit) return 'waited-too-long';
    return entity.staticPrio > this.bestExpiredPrio ? 'better-static-prio' : 'none';
  }
}
