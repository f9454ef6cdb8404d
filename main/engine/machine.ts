// A host's CPUs and tasks, and all that can happen to a task: it starts, blocks, wakes, moves and ends.
import { range } from '../../shared/base/collections';
import { allTasks, type Cell } from '../../shared/model/experiment/cells';
import { allGroups, cpuCount } from '../../shared/model/experiment/placement';
import type { Group } from '../../shared/model/experiment/schema';
import { affinitiesOf } from './affinity';
import { Agenda } from './agenda';
import { Clock } from './clock';
import { Cpu } from './cpu';
import type { InterruptSource } from './interrupts';
import { migration, type Observer } from './observer';
import { PlainBalancer } from './plain-balancer';
import type { Balancer, Policy, PolicyMachine } from './policy';
import { ASLEEP, RUNNING, Task } from './task';
import { attachWorkloads } from './workloads';
import type { ReceiverHost } from './workloads/receiver';

export class Machine implements PolicyMachine, ReceiverHost {
  readonly clock: Clock;
  readonly groups: readonly Group[];
  readonly tasks: readonly Task[];
  readonly cpus: readonly Cpu[];
  /** With one CPU there is seldom a balancer, and never an agenda, so that the paper's host pays for neither. */
  readonly balancer: Balancer | undefined;
  protected readonly agenda: Agenda | undefined;
  protected observer: Observer | undefined = undefined;
  /** By a receiver's id, the source of its interrupts if they follow it from CPU to CPU. */
  private readonly followers: (InterruptSource | undefined)[] = [];

  constructor(
    readonly cell: Cell,
    policy: Policy,
  ) {
    const count = cpuCount(cell.host);
    const specs = allTasks(cell);
    const groups = allGroups(policy.hasGroups ? cell.groups : []);
    const affinities = affinitiesOf(specs, cell.host, groups);
    this.clock = new Clock(cell.host.hz);
    this.groups = [...groups.values()];
    this.tasks = specs.map((spec, id) => new Task(id, spec, this.clock, affinities[id]!, cell.host));
    this.agenda = count > 1 ? new Agenda(count) : undefined;
    this.balancer =
      policy.balance?.(this, cell.scheduler) ?? (count > 1 ? new PlainBalancer(this) : undefined);
    this.cpus = range(count).map((index) => new Cpu(index, this, this.agenda, policy));
    for (const source of attachWorkloads(this.tasks, cell, this)) {
      this.cpus[source.cpu]!.interrupts.attach(source);
      if (source.follows) this.followers[source.task.id] = source;
    }
    this.balancer?.begin?.();
  }

  observe(observer: Observer | undefined): void {
    this.observer = observer;
    for (const cpu of this.cpus) cpu.observe(observer);
  }

  move(task: Task, to: number, why: string): void {
    const from = this.cpuOf(task);
    const wasRunning = task.state === RUNNING;
    from.settle();
    if (wasRunning) from.vacate();
    from.remove(task);
    const cpu = this.migrate(task, to, why);
    cpu.enqueue(task, 'migrate');
    this.observer?.changed(task.id);
    if (wasRunning) from.reschedule();
    from.plan();
    cpu.plan();
  }

  settleCpuOf(task: Task): void {
    this.cpuOf(task).settle();
  }

  notify(task: Task, from: number): void {
    if (task.state === ASLEEP) this.wake(task, this.cpus[from]!);
    else if (task.cpu !== from) this.cpuOf(task).plan();
  }

  protected start(task: Task): Cpu {
    const cpu = this.assign(task, this.balancer?.place(task, 'start', task.cpu) ?? 0);
    task.start();
    this.observer?.started(task.id, cpu.index);
    cpu.enqueue(task, 'start');
    return cpu;
  }

  protected block(task: Task, cpu: Cpu): void {
    task.switchOut(ASLEEP);
    cpu.count(-1);
    this.observer?.blocked(task.id, cpu.index);
    cpu.reschedule();
  }

  /** `waker` is the CPU whose event this is. It is left to that event to reschedule there. */
  protected wake(task: Task, waker: Cpu): void {
    task.wake(task.workload!.endSleep(task));
    const cpu = this.balancer === undefined ? waker : this.placeWoken(task, waker, this.balancer);
    this.observer?.woke(task.id, task.wokenBy, cpu.index);
    cpu.enqueue(task, 'wake');
    if (cpu !== waker) cpu.finishEvent();
  }

  protected end(task: Task, cpu: Cpu): void {
    const { state } = task;
    task.end();
    this.observer?.ended(task.id, cpu.index);
    if (state === RUNNING) {
      cpu.count(-1);
      cpu.reschedule();
    } else if (state !== ASLEEP) {
      cpu.remove(task);
    }
  }

  /** Takes a receiver's interrupts to its CPU, if they follow it. One that is under way must end first. */
  protected bringInterrupts(task: Task): void {
    const source = this.followers[task.id];
    if (source === undefined || source.cpu === task.cpu) return;
    const from = this.cpus[source.cpu]!;
    const to = this.cpuOf(task);
    if (from.interrupts.current === source) return;
    from.interrupts.detach(source);
    source.cpu = to.index;
    to.interrupts.attach(source);
    from.plan();
    to.plan();
  }

  protected cpuOf(task: Task): Cpu {
    return this.cpus[task.cpu]!;
  }

  private placeWoken(task: Task, waker: Cpu, balancer: Balancer): Cpu {
    const to = balancer.place(task, 'wake', waker.index);
    if (to !== task.cpu) return this.migrate(task, to, balancer.whyPlaced);
    this.settleCpuOf(task);
    return this.cpuOf(task);
  }

  private migrate(task: Task, to: number, why: string): Cpu {
    const from = task.cpu;
    const cpu = this.assign(task, to);
    task.migrations++;
    this.observer?.decided(migration(task.id, from, to, why), to);
    return cpu;
  }

  /** Gives a task that is in no queue to a CPU, whose accounts are then up to date. */
  private assign(task: Task, to: number): Cpu {
    task.cpu = to;
    this.settleCpuOf(task);
    this.bringInterrupts(task);
    return this.cpuOf(task);
  }
}
