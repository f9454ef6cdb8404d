import type { GaugeScale, PolicyDescription, QueueRow } from '../../shared/model/schedule/policy';
import type { Cpu } from './cpu';
import { MIGRATION_KINDS, OWN_REASON_KINDS } from './observer';
import type { QueueView } from './policy';
import { BUDGET_KINDS, REAL_TIME_KINDS } from './real-time';
import { ABSENT, type Task } from './task';

/** Stands in for a policy that shows nothing of itself: one queue, with its tasks in the order listed. */
function plainView({ index, tasks }: Cpu): QueueView {
  const isQueued = ({ cpu, isRealTime, isRunnable }: Task): boolean =>
    cpu === index && !isRealTime && isRunnable;
  return {
    description: { queues: ['run queue'], gauges: [], decisionKinds: OWN_REASON_KINDS },
    queueOf: () => 0,
    rowsOf: () =>
      tasks.some(isQueued) ? [{ label: 'runnable', tasks: tasks.filter(isQueued).map(({ id }) => id) }] : [],
  };
}

/**
 * A read-only view of the machine's run queues at the simulation's present moment, for the Timeline and for traces.
 * Tasks are named by their id, and queues and gauges by their index in `description`.
 */
export class Introspection {
  readonly description: PolicyDescription;
  private readonly views: readonly QueueView[];
  /** The real-time queue comes before the policy's queues, in a run that has a use for it. */
  private readonly firstPolicyQueue: number;

  constructor(
    private readonly cpus: readonly Cpu[],
    private readonly tasks: readonly Task[],
  ) {
    this.views = cpus.map((cpu) => cpu.queue.view?.() ?? plainView(cpu));
    const { queues, gauges, decisionKinds } = this.views[0]!.description;
    const hasRealTime = tasks.some((task) => task.isRealTime);
    this.firstPolicyQueue = hasRealTime ? 1 : 0;
    this.description = {
      queues: hasRealTime ? ['real-time queue', ...queues] : queues,
      gauges,
      decisionKinds: {
        ...(hasRealTime && REAL_TIME_KINDS),
        ...(hasRealTime && cpus[0]!.queue.realTimeLimit && BUDGET_KINDS),
        ...decisionKinds,
        ...(cpus.length > 1 && MIGRATION_KINDS),
      },
    };
  }

  /** The queue that a runnable task is in. */
  queueOf(id: number): number {
    const task = this.tasks[id]!;
    return task.isRealTime ? 0 : this.firstPolicyQueue + this.views[task.cpu]!.queueOf(task);
  }

  /** A queue's tasks, best row first. */
  rowsOf(queue: number, cpu: number): QueueRow[] {
    if (queue < this.firstPolicyQueue) return this.cpus[cpu]!.realTime.rows();
    return this.views[cpu]!.rowsOf(queue - this.firstPolicyQueue);
  }

  /** What else the CPU's next decisions depend on, in sentences. */
  remarks(cpu: number): string[] {
    return this.views[cpu]!.remarks?.() ?? [];
  }

  /** It is NaN for a task to which the gauge does not apply. */
  gaugeOf(id: number, gauge: number): number {
    const task = this.tasks[id]!;
    return task.state === ABSENT ? NaN : (this.viewOf(task)?.gaugeOf?.(task, gauge) ?? NaN);
  }

  /** It is undefined for a gauge without bounds. */
  scaleOf(id: number, gauge: number): GaugeScale | undefined {
    const task = this.tasks[id]!;
    return this.viewOf(task)?.scaleOf?.(task, gauge);
  }

  /** The `prio` that the kernel's trace points would print. */
  kernelPrioOf(id: number): number {
    const task = this.tasks[id]!;
    return this.viewOf(task)?.kernelPrioOf?.(task) ?? task.prio;
  }

  private viewOf(task: Task): QueueView | undefined {
    return task.isRealTime ? undefined : this.views[task.cpu];
  }
}
