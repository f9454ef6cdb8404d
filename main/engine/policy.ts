// All that the core and a scheduling policy know of each other. Built-in and users' policies share it.
import type { Cell } from '../../shared/model/experiment/cells';
import type { Group, Host } from '../../shared/model/experiment/schema';
import type { Detail } from '../../shared/model/run';
import type { GaugeScale, PolicyDescription, QueueRow } from '../../shared/model/schedule/policy';
import type { SchedulerSpec } from '../../shared/model/schedulers';
import type { Clock } from './clock';
import type { Decision } from './observer';
import type { PrioArray } from './prio-array';
import type { Task, TaskReport } from './task';

export interface Policy {
  /** Is called once for each CPU. `options` has a value for each of the scheduler's options. */
  create(cpu: PolicyCpu, options: SchedulerSpec, balancer: Balancer | undefined): RunQueue;
  /** Is called once, before `create` and before the machine has its CPUs. Without one, several CPUs get a plain balancer. */
  balance?(machine: PolicyMachine, options: SchedulerSpec): Balancer | undefined;
  /** If not, an experiment's groups play no part. */
  readonly hasGroups?: boolean;
}

/** Once real-time tasks have had 950 ms of a second, they are held back always, or only while other tasks wait. */
export type RealTimeLimit = 'always' | 'whileOthersWait';

export type EnqueueCause = 'start' | 'wake' | 'preempt' | 'migrate';

/**
 * A policy on one CPU. It needs only `enqueue` and `pick`. Real-time tasks run above it, and are never queued in it.
 * A reschedule is `stop`, then `enqueue` if the task is still runnable, then `pick`.
 */
export interface RunQueue {
  /** A task starts to wait here. An idle CPU then picks by itself; a busy one only after `cpu.resched()`. */
  enqueue(task: Task, why: EnqueueCause): void;
  /** Gives the task that runs from now on, or undefined if none waits. */
  pick(): Task | undefined;
  /** A timer tick falls while the task runs. */
  tick?(task: Task): void;
  /** The task leaves the CPU. Its state is still `running`, unless it has blocked or ended. */
  stop?(task: Task, ranNs: number): void;
  /** Takes a waiting task out. Without this hook, a task that ends while it waits is dropped when it is picked. */
  remove?(task: Task): void;

  /** If true, `cpu.resched()` takes effect after each event, as in Linux 2.6, and not at the end of the instant. */
  readonly picksAtOnce?: boolean;
  /** If true, all its state is in fields that `copyOf` can copy, so that a simulation can be forked. */
  readonly isCopyable?: boolean;
  /** Lets the core skip ticks: after a pick or a tick, `tick` is next called this many later, or never if 0. */
  readonly ticksToNextDecision?: number;
  /**
   * Does a whole reschedule in one call, which is quicker. The core uses it when no real-time task takes part. A policy
   * that has it needs `remove` too.
   */
  reschedule?(outgoing: Task | undefined): Task | undefined;
  /** The length of a real-time task's round-robin turn, if it is not 100 ms. */
  roundRobinTicks?(task: Task): number;
  /** Without one, real-time tasks may take the whole CPU. With one, the balancer must call `realTime.startSecond`. */
  readonly realTimeLimit?: RealTimeLimit;
  /** The number of real-time tasks that may run here, or whether one does, may have changed. */
  realTimeChanged?(tasks: number, isRunning: boolean): void;
  /** The task's claim in a fair division of the CPU, if it is not `task.weight`. */
  weightOf?(task: Task): number;
  /** Adds the metrics that the scheduler's entry in the registry declares. */
  report?(task: Task, report: TaskReport, detail: Detail): void;
  /** The warm-up is over, so whatever `report` would say of the task so far is to be forgotten. */
  endWarmUp?(task: Task): void;
  /** `cpu.listener` has come or gone. */
  observe?(listener: Listener | undefined): void;
  view?(): QueueView;
}

/** A CPU, as its policy sees it. */
export interface PolicyCpu {
  readonly index: number;
  readonly nowNs: number;
  readonly running: Task | undefined;
  /** The present time or, under `interruptAccounting`, that less the time in interrupts here. */
  readonly taskClockNs: number;
  /** Brings `taskClockNs` up to date. Only a hook that reaches over to a CPU other than its own needs to. */
  settle(): void;
  /** The time since the last pick, by the task clock. It is not kept for a policy that has `reschedule`. */
  readonly ranNs: number;
  /** Asks for a reschedule at the end of this instant. It may be called from any hook, on any CPU. */
  resched(): void;
  /** Gives a number between 0 and 1, from a stream that depends on the seed, the repeat and the CPU alone. */
  random(): number;
  /** Gives the Timeline a reason for what the hook under way does. */
  explain(text: string): void;

  readonly clock: Clock;
  readonly host: Host;
  /** All the machine's tasks, by id. */
  readonly tasks: readonly Task[];
  /** Whether a reschedule has been asked for and is yet to happen. */
  readonly needResched: boolean;
  /** It is undefined while nobody observes, so that a policy builds its reasons only when they are wanted. */
  readonly listener: Listener | undefined;
}

/** The part of a policy that sees the whole machine, and chooses CPUs for all tasks, real-time ones too. */
export interface Balancer {
  /** The machine has its CPUs, and no task has started yet. */
  begin?(): void;
  /** Gives the CPU for a task that starts, or is woken from the CPU `waker`. `task.cpu` is still its last one. */
  place(task: Task, why: 'start' | 'wake', waker: number): number;
  /** Why `place` has just chosen another CPU for a waking task, as the end of a sentence. */
  readonly whyPlaced: string;
  /** The CPU's `runnable` has just changed by 1 or −1. */
  counted?(cpu: MachineCpu, change: number): void;
  /** The CPU's last runnable task has left it, and it is about to pick. */
  emptied?(cpu: MachineCpu): void;
  /** The tick that `balanceAt` asked for falls. This comes after the running task's tick, and before a reschedule. */
  tick?(cpu: MachineCpu): void;
  /** When `ring` is next called, after all else at that instant. `ring` must move it on. */
  readonly nextNs: number;
  ring?(): void;
  /** The time so far for which the group's quota has held it back, summed over the CPUs. */
  throttledNs?(group: string): number;
}

export interface PolicyMachine {
  readonly cell: Cell;
  readonly clock: Clock;
  readonly tasks: readonly Task[];
  /** Each comes after its parent. There are none for a policy without `hasGroups`. */
  readonly groups: readonly Group[];
  readonly cpus: readonly MachineCpu[];
  readonly balancer: Balancer | undefined;
  /**
   * Takes a runnable task to another CPU, through `remove` and `enqueue`. If it is running, it is stopped first, and
   * its old CPU picks anew. `why` ends the sentence that the Timeline shows.
   */
  move(task: Task, to: number, why: string): void;
}

/** A CPU, as a balancer sees it. */
export interface MachineCpu extends PolicyCpu {
  /** Its tasks that run or wait, of any class. */
  readonly runnable: number;
  readonly queue: RunQueue;
  readonly realTime: { readonly lists: PrioArray; startSecond(): void };
  /** Asks for a call of the balancer's `tick` at the tick with this number, or for none if it is `NEVER`. */
  balanceAt(tick: number): void;
}

/** Passes what a policy says on to the simulation's `Observer`, with the CPU. */
export interface Listener {
  decided(decision: Decision): void;
  changed(task: number): void;
}

/** What a run queue shows of its present state. Queues and gauges are named by their index in `description`. */
export interface QueueView {
  readonly description: PolicyDescription;
  /** The queue that a runnable task is in. */
  queueOf(task: Task): number;
  /** A queue's tasks, best row first. */
  rowsOf(queue: number): QueueRow[];
  /** What else the next decisions depend on, in sentences. */
  remarks?(): string[];
  gaugeOf?(task: Task, gauge: number): number;
  /** It is undefined for a gauge without bounds. */
  scaleOf?(task: Task, gauge: number): GaugeScale | undefined;
  /** The `prio` that the kernel's trace points would print, if it is not `task.prio`. */
  kernelPrioOf?(task: Task): number;
}
