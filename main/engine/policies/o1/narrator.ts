// Tells the CPU's listener of the O(1) scheduler's decisions, and exists only while there is one. Each decision
// keeps the values of its moment, and is put into words only if someone asks.
import { NO_TASK } from '../../observer';
import type { Listener } from '../../policy';
import { WOKEN } from '../../task';
import { chargeReason, creditReason, unearnedWaitReason, type Credit } from './credit-reasons';
import type { Entity } from './entity';
import * as reasons from './reasons';
import type { O1State, Starvation } from './state';
import type { O1DecisionKind } from './view';

export class Narrator {
  private beforeNs = 0;
  private bonusBefore = 0;

  constructor(
    private readonly listener: Listener,
    private readonly queue: O1State,
  ) {}

  /** Notes the standing that `credited` and `charged` will compare with. */
  remember({ sleepAvgNs, bonus }: Entity): void {
    this.beforeNs = sleepAvgNs;
    this.bonusBefore = bonus;
  }

  credited(entity: Entity, source: Credit['source'], countedNs: number): void {
    const credit: Credit = {
      source,
      wokenBy: entity.task.wokenBy,
      elapsedNs: this.sinceTimestampNs(entity),
      countedNs,
      thresholdNs: this.queue.variant.thresholdNs,
      fraction: source === 'wait' ? this.queue.variant.waitCredit : 1,
      ceilingNs: entity.ceilingNs,
      bonus: this.bonusBefore,
      beforeNs: this.beforeNs,
      afterNs: entity.sleepAvgNs,
    };
    this.tell(credit.afterNs === credit.beforeNs ? 'no-credit' : 'credit', entity.id, () =>
      creditReason(credit),
    );
    this.listener.changed(entity.id);
  }

  charged(entity: Entity): void {
    const { beforeNs, bonusBefore } = this;
    const afterNs = entity.sleepAvgNs;
    if (afterNs === beforeNs) return;
    const ranNs = this.sinceTimestampNs(entity);
    this.tell('charge', entity.id, () => chargeReason(ranNs, bonusBefore, beforeNs, afterNs));
    this.listener.changed(entity.id);
  }

  queued({ id: task, prio }: Entity): void {
    const { running } = this.queue;
    if (running === undefined) return;
    const { name, prio: rivalPrio } = running;
    this.tell(prio < rivalPrio ? 'preempt' : 'wait', task, () =>
      reasons.preemptionReason(prio, name, rivalPrio),
    );
  }

  /** It must be called before the wait credit, which may change the priority that the pick went by. */
  picked(entity: Entity, again: boolean): void {
    const { id: task, prio } = entity;
    const others = this.queue.active.size - 1;
    this.tell('pick', task, () => reasons.pickReason(prio, others, again));
    const waitedNs = this.sinceTimestampNs(entity);
    if (entity.task.state === WOKEN && entity.task.wokenBy === 'uninterruptible' && waitedNs > 0) {
      this.tell('no-credit', task, () => unearnedWaitReason(waitedNs));
    }
  }

  rotated({ id, ticksLeft, bonus }: Entity, granularityTicks: number): void {
    const { tickNs } = this.queue.clock;
    this.tell('rotate', id, () =>
      reasons.granuleReason(granularityTicks * tickNs, bonus, ticksLeft * tickNs),
    );
  }

  expired(entity: Entity, reinserted: boolean, starvation: Starvation): void {
    const { clock, variant, active, expired, expiredTimestamp, bestExpiredPrio } = this.queue;
    const expiry: reasons.Expiry = {
      nice: entity.nice,
      sleepAvgNs: entity.sleepAvgNs,
      bonus: entity.bonus,
      variant,
      hz: clock.hz,
      timesliceNs: entity.timesliceTicks * clock.tickNs,
      starvation,
      sinceFirstExpiryNs: (clock.ticks - expiredTimestamp) * clock.tickNs,
      runnable: active.size + expired.size,
      bestExpiredPrio,
    };
    const starved = variant.reinserts && entity.isInteractive();
    const kind = reinserted ? 'reinsert' : starved ? 'starve' : 'expire';
    this.tell(kind, entity.id, () => reasons.expiryReason(expiry));
    this.listener.changed(entity.id);
  }

  swapped(): void {
    const { active } = this.queue;
    const { size } = active;
    this.tell('swap', NO_TASK, () => reasons.swapReason(size));
    for (const { tasks } of active.lists()) for (const task of tasks) this.listener.changed(task);
  }

  private sinceTimestampNs(entity: Entity): number {
    return this.queue.clock.nowNs - entity.timestampNs;
  }

  private tell(kind: O1DecisionKind, task: number, explain: () => string): void {
    this.listener.decided({ kind, task, explain });
  }
}
