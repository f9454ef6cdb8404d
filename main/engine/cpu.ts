// One CPU: what runs on it, where its time goes, and the calls to its two classes, real-time and the policy.
import type { Host } from '../../shared/model/experiment/schema';
import type { Agenda } from './agenda';
import { NEVER, ZERO_NS, type Clock } from './clock';
import { InterruptController } from './interrupts';
import { NO_TASK, ownReason, type Observer } from './observer';
import type { Balancer, EnqueueCause, Listener, MachineCpu, Policy, PolicyMachine, RunQueue } from './policy';
import { RandomStream } from './random/stream';
import { RealTimeQueue } from './real-time';
import { ABSENT, RUNNING, WAITING, type Task } from './task';

/** The events of one instant go in this order, and those of one kind in the order of the CPUs. */
export const BURST_END = 0;
export const TICK = 1;
export const ALARM = 2;
export const RESCHEDULE = 3;
export const INTERRUPT = 4;
export const BALANCER_ALARM = 5;

export class Cpu implements MachineCpu {
  running: Task | undefined = undefined;
  runnable = 0;
  needResched = false;
  listener: Listener | undefined = undefined;
  /** The time with no task, the time in interrupts, and the time that is both. */
  idleNs = ZERO_NS;
  interruptNs = ZERO_NS;
  idleInterruptNs = ZERO_NS;
  /** When something next happens here, and what, as of the last `plan`. */
  nextNs = NEVER;
  nextEvent = INTERRUPT;
  /** The time of the next tick that the running task's class is told of. */
  dueTickNs = NEVER;

  readonly clock: Clock;
  readonly host: Host;
  readonly tasks: readonly Task[];
  readonly interrupts: InterruptController;
  readonly queue: RunQueue;
  readonly realTime: RealTimeQueue;
  readonly picksAtOnce: boolean;

  private observer: Observer | undefined = undefined;
  /** The time of the next tick that the balancer is told of. */
  private balanceNs = NEVER;
  private pickedNs = ZERO_NS;
  /** The time in interrupts for which no task is charged. */
  private unchargedNs = ZERO_NS;
  /** The time up to which `settle` has done the accounts. */
  private settledNs = ZERO_NS;
  /** The task that the hook under way was handed, which is the one that `explain` speaks of. */
  private subject = NO_TASK;
  private stream: RandomStream | undefined = undefined;
  private readonly accountsInterrupts: boolean;
  private readonly balancer: Balancer | undefined;

  constructor(
    readonly index: number,
    private readonly machine: PolicyMachine,
    private readonly agenda: Agenda | undefined,
    policy: Policy,
  ) {
    const { cell, clock, tasks, balancer } = machine;
    this.clock = clock;
    this.host = cell.host;
    this.tasks = tasks;
    this.balancer = balancer;
    this.accountsInterrupts = cell.host.interruptAccounting === true;
    this.interrupts = new InterruptController(clock);
    this.queue = policy.create(this, cell.scheduler, balancer);
    this.realTime = new RealTimeQueue(this, this.queue);
    this.picksAtOnce = this.queue.picksAtOnce === true;
  }

  get nowNs(): number {
    return this.clock.nowNs;
  }

  get taskClockNs(): number {
    return this.clock.nowNs - this.unchargedNs;
  }

  get ranNs(): number {
    return this.taskClockNs - this.pickedNs;
  }

  resched(): void {
    this.needResched = true;
    // The event under way may be another CPU's.
    if (this.agenda !== undefined) this.plan();
  }

  balanceAt(tick: number): void {
    const atNs = tick * this.clock.tickNs;
    if (atNs === this.balanceNs) return;
    this.balanceNs = atNs;
    this.plan();
  }

  random(): number {
    // The receivers' streams are numbered from 0 up, so the CPUs' go from −1 down.
    const { seed, repeat } = this.machine.cell;
    this.stream ??= new RandomStream(seed, repeat, -1 - this.index);
    return this.stream.nextUniform();
  }

  explain(text: string): void {
    this.listener?.decided(ownReason(this.subject, text));
  }

  observe(observer: Observer | undefined): void {
    this.observer = observer;
    this.listener = observer && {
      decided: (decision) => {
        observer.decided(decision, this.index);
      },
      changed: (task) => {
        observer.changed(task);
      },
    };
    this.queue.observe?.(this.listener);
  }

  /** Finds the next event here. It must be called after anything has changed on this CPU. */
  plan(): void {
    const { running, interrupts } = this;
    let atNs = this.needResched ? this.clock.nowNs : interrupts.nextNs;
    let event = this.needResched ? RESCHEDULE : INTERRUPT;
    const tickNs = this.balanceNs < this.dueTickNs ? this.balanceNs : this.dueTickNs;
    if (tickNs <= atNs) {
      atNs = tickNs;
      event = TICK;
    }
    if (running !== undefined && interrupts.current === undefined) {
      const doneNs = this.settledNs + running.workLeftNs;
      if (doneNs <= atNs) {
        atNs = doneNs;
        event = BURST_END;
      }
    }
    this.nextNs = atNs;
    this.nextEvent = event;
    this.agenda?.update(this);
  }

  /** Accounts for the time since the last call. It must be called before anything changes on this CPU. */
  settle(): void {
    const { running } = this;
    const passedNs = this.clock.nowNs - this.settledNs;
    this.settledNs = this.clock.nowNs;
    if (running === undefined) this.idleNs += passedNs;
    if (this.interrupts.current !== undefined) {
      this.interruptNs += passedNs;
      if (this.accountsInterrupts) this.unchargedNs += passedNs;
      if (running !== undefined) running.interruptedNs += passedNs;
      else this.idleInterruptNs += passedNs;
    } else if (running !== undefined) {
      running.workLeftNs -= passedNs;
    }
  }

  /** A tick falls that the running task's class or the balancer has asked for. */
  tick(): void {
    if (this.dueTickNs === this.clock.nowNs) {
      const task = this.running!;
      this.subject = task.id;
      if (task.isRealTime) this.realTime.tick(task);
      else this.queue.tick?.(task);
      this.planTick(task);
    }
    if (this.balanceNs === this.clock.nowNs) this.balancer!.tick!(this);
  }

  /** A task has become runnable here, or has ceased to be. */
  count(change: 1 | -1): void {
    this.runnable += change;
    this.balancer?.counted?.(this, change);
  }

  /** Queues a task that has become runnable here. */
  enqueue(task: Task, why: EnqueueCause): void {
    const { running } = this;
    this.subject = task.id;
    this.count(1);
    if (task.isRealTime) this.realTime.enqueue(task, why);
    else this.queue.enqueue(task, why);
    if (running === undefined) this.needResched = true;
    else if (task.isRealTime || running.isRealTime) this.realTime.testPreemption(task, running);
  }

  /** Takes out a task that waits here. */
  remove(task: Task): void {
    this.subject = task.id;
    this.count(-1);
    if (task.isRealTime) this.realTime.remove(task);
    else this.queue.remove?.(task);
  }

  /** Another CPU's event has queued a task here. */
  finishEvent(): void {
    if (this.needResched && this.picksAtOnce) this.reschedule();
    this.plan();
  }

  /** Makes the running task a waiting one, so that it can be moved. A reschedule must follow. */
  vacate(): void {
    const task = this.running!;
    this.stop(task);
    this.running = undefined;
    task.switchOut(WAITING);
    this.announceSwitch(task);
  }

  reschedule(): void {
    const outgoing = this.running;
    const { queue } = this;
    const isPlain = this.realTime.lists.size === 0 && (this.runnable > 0 || this.balancer === undefined);
    const next =
      isPlain && queue.reschedule !== undefined ? queue.reschedule(outgoing) : this.choose(outgoing);
    this.running = next;
    this.needResched = false;
    if (next === undefined) this.dueTickNs = NEVER;
    else this.planTick(next);
    if (next === outgoing) return;
    if (outgoing?.state === RUNNING) outgoing.switchOut(WAITING);
    next?.switchIn();
    if (this.observer !== undefined) this.announceSwitch(outgoing);
  }

  private announceSwitch(outgoing: Task | undefined): void {
    this.observer?.switched(outgoing?.id ?? NO_TASK, this.running?.id ?? NO_TASK, this.index);
  }

  /** It is apart from `reschedule` so that the common case stays small enough for V8 to inline. */
  private choose(outgoing: Task | undefined): Task | undefined {
    const { queue, realTime } = this;
    // A real-time task that is on its way out is still in its list.
    const hasRealTime = realTime.lists.size > 0 && (!realTime.isHeld || outgoing?.isRealTime === true);
    const mayPull = this.runnable === 0 && this.balancer?.emptied !== undefined;
    let next =
      queue.reschedule === undefined || hasRealTime || mayPull
        ? this.stopAndPick(outgoing)
        : queue.reschedule(outgoing);
    if (next === undefined && realTime.mayRun) next = realTime.pick();
    this.pickedNs = this.taskClockNs;
    return next;
  }

  private stop(task: Task): void {
    this.subject = task.id;
    if (task.isRealTime) {
      this.realTime.stop(task);
    } else {
      this.queue.stop?.(task, this.ranNs);
      if (task.state === RUNNING) this.queue.enqueue(task, 'preempt');
    }
  }

  private stopAndPick(outgoing: Task | undefined): Task | undefined {
    const { queue } = this;
    if (outgoing !== undefined) this.stop(outgoing);
    this.running = undefined;
    if (outgoing !== undefined && this.runnable === 0) this.balancer?.emptied?.(this);
    this.subject = NO_TASK;
    if (this.realTime.goesFirst) return this.realTime.pick();
    let task = queue.pick();
    while (task?.state === ABSENT) task = queue.pick();
    return task;
  }

  private planTick(task: Task): void {
    const ticks = task.isRealTime ? this.realTime.ticksLeft(task) : (this.queue.ticksToNextDecision ?? 1);
    this.dueTickNs = ticks === 0 ? NEVER : (this.clock.ticks + ticks) * this.clock.tickNs;
  }
}
