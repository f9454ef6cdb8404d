// SCHED_FIFO and SCHED_RR: the class above every policy. The running task keeps its place in its list.
import { NS_PER_MS, NS_PER_S } from '../../shared/base/units';
import type { DecisionKind, QueueRow } from '../../shared/model/schedule/policy';
import type { Decision } from './observer';
import type { EnqueueCause, PolicyCpu, RealTimeLimit, RunQueue } from './policy';
import { PrioArray } from './prio-array';
import { RUNNING, type Task } from './task';
import { contrasted, duration } from './wording';

const TURNS_PER_S = 10;
/** The kernel's sched_rt_runtime_us: what real-time tasks may have of each second on a CPU, where there is a limit. */
const BUDGET_NS = 950 * NS_PER_MS;

export const REAL_TIME_KINDS: Readonly<Record<string, DecisionKind>> = {
  preempt: { label: 'Preemption' },
  wait: { label: 'No preemption' },
  rotate: { label: 'End of a turn' },
  pick: { label: 'Pick' },
};

export const BUDGET_KINDS: Readonly<Record<string, DecisionKind>> = {
  hold: { label: 'Real-time throttling', mark: 'square' },
  release: { label: 'End of real-time throttling' },
};

function holding({ id }: Task, usedNs: number, leftNs: number, limit: RealTimeLimit): Decision {
  const explain = (): string => {
    const outcome = limit === 'always' ? 'Throttled' : 'Lets other tasks go first';
    const [used, budget] = contrasted(usedNs, BUDGET_NS);
    return `${outcome} for the last ${duration(leftNs)} of this second: real-time tasks have had ${used} of it, over their ${budget}`;
  };
  return { kind: 'hold', task: id, explain };
}

function release(task: number): Decision {
  return { kind: 'release', task, explain: () => 'Goes first again: a new second has begun' };
}

function heldPreemption(task: Task, running: Task): Decision {
  const explain = (): string =>
    `${task.isRealTime ? 'Waits for' : 'Preempts'} ${running.name}: real-time tasks have used up their part of this second`;
  return { kind: task.isRealTime ? 'wait' : 'preempt', task: task.id, explain };
}

function preemption(task: Task, running: Task): Decision {
  const preempts = task.prio < running.prio;
  const explain = (): string => {
    const outcome = `${preempts ? 'Preempts' : 'Waits for'} ${running.name}`;
    if (task.isRealTime !== running.isRealTime) return `${outcome}: real-time tasks run before all others`;
    const [own, other] = [String(task.spec.rtPriority), String(running.spec.rtPriority)];
    return `${outcome}: real-time priority ${own} is ${preempts ? '' : 'not '}above ${other}`;
  };
  return { kind: preempts ? 'preempt' : 'wait', task: task.id, explain };
}

function pick({ id, spec }: Task): Decision {
  const explain = (): string =>
    `Picked: first in line at real-time priority ${String(spec.rtPriority)}, the highest that is runnable`;
  return { kind: 'pick', task: id, explain };
}

function turnEnd({ id }: Task, turnNs: number): Decision {
  const explain = (): string =>
    `Goes behind its equals: its round-robin turn of ${duration(turnNs)} has ended`;
  return { kind: 'rotate', task: id, explain };
}

export class RealTimeQueue implements RunQueue {
  readonly lists: PrioArray;
  /** The budget is spent, so the policy's tasks go first until the second ends. */
  isHeld = false;
  /** The tick up to which the running task's `turnTicks` is counted. */
  private countedTick = 0;
  private isRunning = false;
  /** What they have had of this second's budget, as of `countedNs` on the task clock. */
  private usedNs = 0;
  private countedNs = 0;

  constructor(
    private readonly cpu: PolicyCpu,
    private readonly below: RunQueue,
  ) {
    this.lists = new PrioArray(cpu.tasks.findLastIndex((task) => task.isRealTime) + 1);
  }

  get goesFirst(): boolean {
    return this.lists.size > 0 && !this.isHeld;
  }

  /** Whether a task may run, if only because the policy has none. */
  get mayRun(): boolean {
    return this.lists.size > 0 && !(this.isHeld && this.below.realTimeLimit === 'always');
  }

  enqueue(task: Task, why: EnqueueCause): void {
    if (why !== 'preempt') this.lists.append(task.id, task.prio);
    this.announce();
  }

  /** A task has been queued while another runs, and at least one of the two is real-time. */
  testPreemption(task: Task, running: Task): void {
    const isReversed = this.isHeld && task.isRealTime !== running.isRealTime;
    this.cpu.listener?.decided((isReversed ? heldPreemption : preemption)(task, running));
    if (isReversed ? running.isRealTime : task.prio < running.prio) this.cpu.resched();
  }

  /** A task must be runnable. */
  pick(): Task {
    const task = this.cpu.tasks[this.lists.best()]!;
    this.countedTick = this.cpu.clock.ticks;
    this.setRunning(true);
    this.cpu.listener?.decided(pick(task));
    return task;
  }

  tick(task: Task): void {
    this.countTurn(task);
    if (task.isRoundRobin && task.turnTicks >= this.ticksPerTurn(task)) this.endTurn(task);
    this.countBudget();
    if (this.usedNs > BUDGET_NS && !this.isHeld) this.hold(task);
  }

  /** A policy with a `realTimeLimit` calls this at each whole second. An overrun carries over. */
  startSecond(): void {
    const wasHeld = this.isHeld;
    this.cpu.settle();
    this.countBudget();
    this.usedNs = Math.max(this.usedNs - BUDGET_NS, 0);
    this.isHeld = false;
    if (!wasHeld || this.lists.size === 0) return;
    this.announce();
    this.cpu.resched();
    this.cpu.listener?.decided(release(this.lists.best()));
  }

  stop(task: Task): void {
    this.countTurn(task);
    this.setRunning(false);
    if (task.state !== RUNNING) this.remove(task);
  }

  remove(task: Task): void {
    this.lists.remove(task.id);
    this.announce();
  }

  /** The ticks until its turn ends or the budget may be overrun, or 0 if neither can happen. */
  ticksLeft(task: Task): number {
    const turnTicks = task.isRoundRobin ? this.ticksPerTurn(task) - task.turnTicks : 0;
    if (this.below.realTimeLimit === undefined || this.isHeld) return turnTicks;
    const { nowNs, tickNs, ticks } = this.cpu.clock;
    const budgetTicks = Math.max(Math.floor((nowNs + BUDGET_NS - this.usedNs) / tickNs) + 1 - ticks, 1);
    return task.isRoundRobin ? Math.min(turnTicks, budgetTicks) : budgetTicks;
  }

  rows(): QueueRow[] {
    const labelOf = (task: number): string => String(this.cpu.tasks[task]!.spec.rtPriority);
    return this.lists.lists().map(({ tasks }) => ({ label: labelOf(tasks[0]!), tasks }));
  }

  private countTurn(task: Task): void {
    const { ticks } = this.cpu.clock;
    if (task.isRoundRobin) task.turnTicks += ticks - this.countedTick;
    this.countedTick = ticks;
  }

  private endTurn(task: Task): void {
    const { cpu, lists } = this;
    task.turnTicks = 0;
    if (lists.isLast(task.id, task.prio)) return;
    lists.remove(task.id);
    lists.append(task.id, task.prio);
    cpu.resched();
    cpu.listener?.decided(turnEnd(task, this.ticksPerTurn(task) * cpu.clock.tickNs));
  }

  /** Time that nobody else wanted is free. */
  private countBudget(): void {
    if (this.below.realTimeLimit === undefined) return;
    const { taskClockNs } = this.cpu;
    if (this.isRunning && !this.isHeld) this.usedNs += taskClockNs - this.countedNs;
    this.countedNs = taskClockNs;
  }

  private hold(task: Task): void {
    const { cpu } = this;
    this.isHeld = true;
    this.announce();
    cpu.resched();
    cpu.listener?.decided(
      holding(task, this.usedNs, (NS_PER_S - (cpu.nowNs % NS_PER_S)) % NS_PER_S, this.below.realTimeLimit!),
    );
  }

  private setRunning(isRunning: boolean): void {
    this.countBudget();
    this.isRunning = isRunning;
    this.announce();
  }

  private announce(): void {
    this.below.realTimeChanged?.(this.mayRun ? this.lists.size : 0, this.isRunning);
  }

  private ticksPerTurn(task: Task): number {
    return this.below.roundRobinTicks?.(task) ?? Math.trunc(this.cpu.clock.hz / TURNS_PER_S);
  }
}
