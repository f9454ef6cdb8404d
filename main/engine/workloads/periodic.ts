// Tasks that work in bursts: after a sleep of a given length, or on a fixed rhythm.
import { nsFromMs } from '../../../shared/base/units';
import { WAKE_KINDS, type WakeKind } from '../../../shared/model/experiment/kinds';
import type { PeriodicSpec, Step } from '../../../shared/model/experiment/schema';
import type { Detail } from '../../../shared/model/run';
import { ZERO_NS, type Clock } from '../clock';
import { LogHistogram } from '../records/log-histogram';
import { ABSENT, ASLEEP, type Task, type TaskReport, type Workload } from '../task';

/** A task's steps form a ring. */
class RingStep {
  readonly runNs: number;
  readonly sleepNs: number;
  readonly wake: WakeKind;
  next: RingStep = this;

  constructor(
    { runMs, sleepMs, wake }: Step,
    readonly index: number,
  ) {
    this.runNs = nsFromMs(runMs);
    this.sleepNs = nsFromMs(sleepMs);
    // Our own constant compares by address. An equal string from a file would be compared letter by letter.
    this.wake = WAKE_KINDS[WAKE_KINDS.indexOf(wake)]!;
  }
}

/** Gives the first step. */
function ringOf(steps: readonly Step[]): RingStep {
  const ring = steps.map((step, index) => new RingStep(step, index));
  for (const step of ring) step.next = ring[(step.index + 1) % ring.length]!;
  return ring[0]!;
}

export class Periodic implements Workload {
  /** It is 0 for a task that follows steps. */
  private readonly periodNs: number;
  private readonly budgetNs: number;
  /** A task on a fixed rhythm has one step, whose sleep is not used. */
  protected step: RingStep;
  /** When the present burst arrived or, during a sleep, when the next will. */
  protected arrivalNs = ZERO_NS;
  /** The first burst follows no wake-up, so it is not a response. */
  private isFirstBurst = true;
  private missedBudgets = 0;
  private readonly responses = new LogHistogram();

  constructor(
    task: Task,
    private readonly spec: PeriodicSpec,
    private readonly clock: Clock,
  ) {
    this.step = ringOf(spec.steps ?? [{ runMs: spec.runMs!, sleepMs: 0, wake: 'interrupt' }]);
    this.periodNs = nsFromMs(spec.periodMs ?? 0);
    this.budgetNs = nsFromMs(spec.latencyBudgetMs);
    this.arrivalNs = task.startNs;
    task.workLeftNs = this.step.runNs;
  }

  endBurst(task: Task): void {
    const { nowNs } = this.clock;
    this.countResponse(task);
    const { step } = this;
    this.arrivalNs = this.periodNs > 0 ? this.arrivalNs + this.periodNs : nowNs + step.sleepNs;
    if (this.arrivalNs < nowNs) task.workLeftNs = step.runNs;
    else task.alarm.atNs = this.arrivalNs;
  }

  endSleep(task: Task): WakeKind {
    const { wake, next } = this.step;
    this.step = next;
    task.workLeftNs = next.runNs;
    return wake;
  }

  endWarmUp(): void {
    this.responses.clear();
  }

  report(task: Task, report: TaskReport, detail: Detail): void {
    const isPending = task.lastState !== ASLEEP && task.lastState !== ABSENT;
    const countedNs = task.lastNs - Math.max(this.arrivalNs, task.countedFromNs);
    const responseMs = this.responses.summarise(detail, isPending ? countedNs : undefined);
    if (responseMs) report.responseMs = responseMs;
    report.latencyBudgetMs = this.spec.latencyBudgetMs;
    report.missedBudgets =
      this.missedBudgets + (isPending ? this.overdueBursts(task.lastNs - this.arrivalNs) : 0);
  }

  protected countResponse(task: Task): void {
    const { nowNs } = this.clock;
    if (this.isFirstBurst) {
      this.isFirstBurst = false;
      return;
    }
    const responseNs = nowNs - this.arrivalNs;
    if (this.arrivalNs >= task.countedFromNs) this.responses.add(responseNs);
    else this.responses.addPart(nowNs - task.countedFromNs);
    if (responseNs > this.budgetNs) this.missedBudgets++;
  }

  /** Bursts not yet done that are already past their budget: the present one, and those queued behind it. */
  private overdueBursts(pendingNs: number): number {
    const lateNs = pendingNs - this.budgetNs;
    if (lateNs <= 0) return 0;
    return this.periodNs > 0 ? Math.ceil(lateNs / this.periodNs) : 1;
  }
}
