// The balancer of a policy that has none of its own. It evens out the number of runnable tasks, whatever their nice.
import { NS_PER_MS } from '../../shared/base/units';
import { NEVER } from './clock';
import type { Balancer, MachineCpu, PolicyMachine } from './policy';
import { RUNNING, type Task } from './task';

const INTERVAL_NS = 4 * NS_PER_MS;

/** Of the CPUs that the task may use, the first with the fewest runnable tasks. */
export function emptiestCpu({ cpus }: PolicyMachine, task: Task): number {
  let emptiest = cpus[task.affinity.list[0]!]!;
  for (const index of task.affinity.list) {
    if (emptiest.runnable === 0) break;
    if (cpus[index]!.runnable < emptiest.runnable) emptiest = cpus[index]!;
  }
  return emptiest.index;
}

export class PlainBalancer implements Balancer {
  readonly whyPlaced = 'that CPU has fewer tasks';
  nextNs = NEVER;
  /** How many CPUs have a task waiting. */
  private overloaded = 0;

  constructor(private readonly machine: PolicyMachine) {}

  place(task: Task, why: 'start' | 'wake'): number {
    const { cpus } = this.machine;
    const { runnable } = cpus[task.cpu]!;
    if (why === 'wake' && runnable === 0) return task.cpu;
    const emptiest = emptiestCpu(this.machine, task);
    return why === 'start' || cpus[emptiest]!.runnable < runnable ? emptiest : task.cpu;
  }

  counted(cpu: MachineCpu, change: number): void {
    if (cpu.runnable !== (change > 0 ? 2 : 1)) return;
    this.overloaded += change;
    if (this.nextNs === NEVER) this.setAlarm();
  }

  emptied(cpu: MachineCpu): void {
    if (this.overloaded === 0) return;
    const { cpus, tasks } = this.machine;
    let best: Task | undefined;
    for (const task of tasks) {
      if (!task.affinity.has(cpu.index) || !this.canMove(task)) continue;
      if (cpus[task.cpu]!.runnable > (best ? cpus[best.cpu]!.runnable : 1)) best = task;
    }
    if (best) this.machine.move(best, cpu.index, 'that CPU has run out of tasks');
  }

  ring(): void {
    const { machine } = this;
    const { cpus } = machine;
    const fewest = cpus.reduce((least, cpu) => Math.min(least, cpu.runnable), Infinity);
    for (const task of machine.tasks) {
      const { runnable } = cpus[task.cpu]!;
      if (runnable < fewest + 2 || !this.canMove(task)) continue;
      const to = emptiestCpu(machine, task);
      if (runnable >= cpus[to]!.runnable + 2) machine.move(task, to, 'that CPU has at least two tasks fewer');
    }
    this.setAlarm();
  }

  private canMove(task: Task): boolean {
    const canRemove = task.isRealTime || this.machine.cpus[task.cpu]!.queue.remove !== undefined;
    return canRemove && task.isRunnable && task.state !== RUNNING;
  }

  private setAlarm(): void {
    const { nowNs } = this.machine.clock;
    this.nextNs = this.overloaded > 0 ? nowNs - (nowNs % INTERVAL_NS) + INTERVAL_NS : NEVER;
  }
}
