// The load balancer of Linux 2.6.14, for equal CPUs in one scheduling domain. docs/many-cpus.md states its rules.
import { range } from '../../../../shared/base/collections';
import { cpuCount } from '../../../../shared/model/experiment/placement';
import { NEVER, type Clock } from '../../clock';
import { emptiestCpu } from '../../plain-balancer';
import type { Balancer, MachineCpu, PolicyMachine, RunQueue } from '../../policy';
import { RUNNING, type Task } from '../../task';
import { CpuLoad, TASK_LOAD } from './cpu-load';
import type { Entity } from './entity';
import type { O1State } from './state';

const BUSY_FACTOR = 64;
const MAX_INTERVAL_MS = 4;
const MAX_PINNED_INTERVAL_MS = 512;
const IMBALANCE_PERCENT = 125;
/** A wake-up moves a task at half the imbalance that a balance needs. */
const WAKE_IMBALANCE_PERCENT = 112;
const CACHE_HOT_NS = 2_500_000;
/** After so many failed balances, a task moves even if it is cache-hot. After one more, even if it is running. */
const FAILURES_TO_IGNORE_HEAT = 2;

export class O1Balancer implements Balancer {
  readonly whyPlaced = 'it is woken from there, and that CPU is no busier';
  readonly nextNs = NEVER;

  private readonly clock: Clock;
  private readonly loads: readonly CpuLoad[];
  /** How many CPUs have a task waiting. With none, every balance finds the CPUs balanced. */
  private overloaded = 0;
  private hasDormant = false;
  /** The CPU whose tick is under way, if any. Those after it have yet to take this tick. */
  private ticking: CpuLoad | undefined = undefined;
  private tickNumber = 0;
  /** What `findImbalance` found besides the number of tasks. */
  private busiest: CpuLoad;

  constructor(private readonly machine: PolicyMachine) {
    const count = cpuCount(machine.cell.host);
    this.clock = machine.clock;
    this.loads = range(count).map((index) => new CpuLoad(index, Math.trunc((this.clock.hz * index) / count)));
    this.busiest = this.loads[0]!;
  }

  begin(): void {
    for (const cpu of this.loads) this.planBalance(cpu);
  }

  /** For a wake-up this is the affine rule of `try_to_wake_up`. */
  place(task: Task, why: 'start' | 'wake', waker: number): number {
    if (why === 'start') return emptiestCpu(this.machine, task);
    if (waker === task.cpu || !task.affinity.has(waker)) return task.cpu;
    const here = this.upToDate(waker);
    const there = this.upToDate(task.cpu);
    const hereAtMost = Math.max(here.lastLoad, here.load);
    const thereAtLeast = Math.min(there.lastLoad, there.load);
    const areBothLight =
      hereAtMost <= thereAtLeast && hereAtMost + Math.max(there.lastLoad, there.load) <= TASK_LOAD;
    const isLighterHere = 100 * (hereAtMost + TASK_LOAD) <= WAKE_IMBALANCE_PERCENT * thereAtLeast;
    return areBothLight || isLighterHere ? waker : task.cpu;
  }

  counted({ index, runnable }: MachineCpu, change: number): void {
    const cpu = this.upToDate(index);
    this.rouse(cpu);
    cpu.load = runnable * TASK_LOAD;
    if (runnable === (change > 0 ? 1 : 0)) this.planBalance(cpu);
    if (runnable !== (change > 0 ? 2 : 1)) return;
    this.overloaded += change;
    if (this.hasDormant) this.rouseAll();
  }

  emptied({ index }: MachineCpu): void {
    const cpu = this.loads[index]!;
    const wanted = this.findImbalance(cpu, 'meanLoad');
    if (wanted === 0 || this.pull(cpu, wanted, 'that CPU has run out of tasks') > 0) cpu.failures = 0;
  }

  tick({ index }: MachineCpu): void {
    const cpu = this.loads[index]!;
    this.ticking = cpu;
    this.tickNumber = this.clock.ticks;
    cpu.lastBalance += this.periodTicks(cpu);
    this.balance(cpu);
    if (this.overloaded === 0 && cpu.intervalMs >= MAX_INTERVAL_MS && cpu.failures === 0) {
      cpu.dormantSince = this.tickNumber;
      this.hasDormant = true;
    }
    this.planBalance(cpu);
    this.ticking = undefined;
  }

  private balance(cpu: CpuLoad): void {
    const wanted = this.findImbalance(cpu, cpu.load === 0 ? 'lastLoad' : 'meanLoad');
    if (wanted === 0) {
      backOff(cpu, MAX_INTERVAL_MS);
    } else if (this.pull(cpu, wanted, 'a periodic balance finds that CPU less busy') > 0) {
      cpu.failures = 0;
      cpu.intervalMs = 1;
    } else if (!this.tasksOfBusiest().some((task) => task.affinity.has(cpu.index))) {
      backOff(cpu, MAX_PINNED_INTERVAL_MS);
    } else if (cpu.failures <= FAILURES_TO_IGNORE_HEAT) {
      cpu.failures++;
      cpu.intervalMs = 1;
    } else {
      this.push(cpu);
      cpu.failures = FAILURES_TO_IGNORE_HEAT;
      cpu.intervalMs = 2;
    }
  }

  /** Gives the number of tasks that the CPU wants of `busiest`. It rates itself high and the others low, to be cautious. */
  private findImbalance(cpu: CpuLoad, average: 'lastLoad' | 'meanLoad'): number {
    if (this.overloaded === 0) return 0;
    const { length } = this.loads;
    const own = Math.max(this.upToDate(cpu.index)[average], cpu.load);
    let total = own;
    let max = 0;
    for (let step = 1; step < length; step++) {
      const other = this.upToDate((cpu.index + step) % length);
      const rating = Math.min(average === 'lastLoad' ? other.lastLoad : other.meanLoad, other.load);
      total += rating;
      if (rating <= max) continue;
      max = rating;
      this.busiest = other;
    }
    const mean = Math.trunc(total / length);
    if (own >= mean || 100 * max <= IMBALANCE_PERCENT * own) return 0;
    const wanted = Math.trunc(Math.min(max - mean, mean - own) / TASK_LOAD);
    if (wanted > 0) return wanted;
    return max - own >= 2 * TASK_LOAD || (own < TASK_LOAD && max - own > TASK_LOAD) ? 1 : 0;
  }

  /** Returns how many tasks it has moved. */
  private pull(cpu: CpuLoad, wanted: number, why: string): number {
    const lastTickNs = this.ticksOf(this.busiest) * this.clock.tickNs;
    let moved = 0;
    for (const task of this.tasksOfBusiest()) {
      const isHot = lastTickNs - task.lastRanNs < CACHE_HOT_NS && cpu.failures < FAILURES_TO_IGNORE_HEAT;
      if (isHot || task.state === RUNNING || !task.affinity.has(cpu.index)) continue;
      this.move(task, cpu, why);
      if (++moved === wanted) break;
    }
    return moved;
  }

  /** The busiest CPU's migration thread sends its running task over. That CPU may have yet to take this tick. */
  private push(cpu: CpuLoad): void {
    const { running } = this.machine.cpus[this.busiest.index]!;
    this.clock.ticks = this.ticksOf(this.busiest);
    this.move(running!, cpu, 'balances have failed again and again, so the running task is pushed');
    this.clock.ticks = this.tickNumber;
  }

  private move(task: Task, to: CpuLoad, why: string): void {
    const shiftNs = (this.ticksOf(to) - this.ticksOf(this.busiest)) * this.clock.tickNs;
    this.machine.move(task, to.index, why);
    if (!task.isRealTime) (task.entity as Entity).timestampNs += shiftNs;
  }

  /** In the order of pulling: the expired array, then the active one, best priority first and each list from its tail. */
  private tasksOfBusiest(): Task[] {
    const { cpus, tasks } = this.machine;
    const { queue, realTime } = cpus[this.busiest.index]!;
    const { expired, active } = queue as RunQueue & O1State;
    const found: Task[] = [];
    for (const array of [expired, realTime.lists, active]) {
      for (const list of array.lists()) for (const id of list.tasks.reverse()) found.push(tasks[id]!);
    }
    return found;
  }

  private ticksOf({ index }: CpuLoad): number {
    if (this.ticking === undefined) return this.clock.ticks;
    return index > this.ticking.index ? this.tickNumber - 1 : this.tickNumber;
  }

  private upToDate(index: number): CpuLoad {
    const cpu = this.loads[index]!;
    cpu.countTicks(this.ticksOf(cpu));
    return cpu;
  }

  private periodTicks({ load, intervalMs }: CpuLoad): number {
    return Math.ceil(((load === 0 ? 1 : BUSY_FACTOR) * intervalMs * this.clock.hz) / 1000);
  }

  private planBalance(cpu: CpuLoad): void {
    const dueTick = Math.max(
      cpu.lastBalance + this.periodTicks(cpu) - cpu.offsetTicks,
      this.ticksOf(cpu) + 1,
    );
    this.machine.cpus[cpu.index]!.balanceAt(cpu.dormantSince === undefined ? dueTick : NEVER);
  }

  /** Ends a CPU's dormancy. Each balance that it skipped, at most one in a tick, would only have moved `lastBalance` on. */
  private rouse(cpu: CpuLoad): void {
    if (cpu.dormantSince === undefined) return;
    const tick = this.ticksOf(cpu);
    const period = this.periodTicks(cpu);
    const due = Math.trunc((tick + cpu.offsetTicks - cpu.lastBalance) / period);
    cpu.lastBalance += period * Math.max(Math.min(due, tick - cpu.dormantSince), 0);
    cpu.dormantSince = undefined;
    this.planBalance(cpu);
  }

  private rouseAll(): void {
    for (const cpu of this.loads) this.rouse(cpu);
    this.hasDormant = false;
  }
}

function backOff(cpu: CpuLoad, limitMs: number): void {
  cpu.failures = 0;
  if (cpu.intervalMs < limitMs) cpu.intervalMs *= 2;
}
