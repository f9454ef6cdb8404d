// Who ran on a CPU while each of a few tasks waited for it.
import type { Recording } from '../../../shared/model/recording';
import { NO_TASK } from '../../../shared/model/schedule/states';
import { CHANGE, isWaiting, type Change } from './changes';

const MOST_RUNNERS = 10;
const NO_CPU = -1;

interface Waiter {
  readonly task: number;
  /** The CPU for which it waits now, or `NO_CPU`, and since when. */
  cpu: number;
  sinceNs: number;
  /** By the task that ran. */
  readonly ranNs: Float64Array;
}

class Cpu {
  running = NO_TASK;
  sinceNs = 0;
  readonly waiting: Waiter[] = [];

  /** Counts the time that the running task has kept this one waiting. */
  charge(waiter: Waiter, timeNs: number): void {
    const fromNs = waiter.sinceNs > this.sinceNs ? waiter.sinceNs : this.sinceNs;
    if (this.running !== NO_TASK) waiter.ranNs[this.running]! += timeNs - fromNs;
  }
}

export class Meanwhile {
  private readonly waiters: Waiter[];
  private readonly cpus: Cpu[];
  /** These two go by task. */
  private readonly asWaiter: (Waiter | undefined)[];
  private readonly runsOn: Int32Array;

  constructor(chosen: readonly number[], tasks: number, cpus: number) {
    this.waiters = chosen.map((task) => ({ task, cpu: NO_CPU, sinceNs: 0, ranNs: new Float64Array(tasks) }));
    this.cpus = Array.from({ length: cpus }, () => new Cpu());
    this.asWaiter = Array.from({ length: tasks }, (_, task) => this.waiters[chosen.indexOf(task)]);
    this.runsOn = new Int32Array(tasks).fill(NO_CPU);
  }

  add({ timeNs, kind, task, cpu }: Change): void {
    if (kind >= CHANGE.priority) return;
    if (this.runsOn[task] !== NO_CPU) this.handOver(this.runsOn[task]!, NO_TASK, timeNs);
    const waiter = this.asWaiter[task];
    if (waiter) this.move(waiter, isWaiting(kind) ? cpu : NO_CPU, timeNs);
    this.runsOn[task] = kind === CHANGE.run ? cpu : NO_CPU;
    if (kind === CHANGE.run) this.handOver(cpu, task, timeNs);
  }

  finish(endNs: number): Omit<Recording['waiters'][number], 'longestWait'>[] {
    return this.waiters.map((waiter) => {
      this.move(waiter, NO_CPU, endNs);
      const ran = Array.from(waiter.ranNs, (ns, task) => ({ task, ns })).filter(({ ns }) => ns > 0);
      return { task: waiter.task, ranMeanwhile: ran.sort((a, b) => b.ns - a.ns).slice(0, MOST_RUNNERS) };
    });
  }

  private handOver(cpu: number, task: number, timeNs: number): void {
    const own = this.cpus[cpu]!;
    const { waiting } = own;
    if (own.running !== NO_TASK) for (let at = 0; at < waiting.length; at++) own.charge(waiting[at]!, timeNs);
    own.running = task;
    own.sinceNs = timeNs;
  }

  private move(waiter: Waiter, cpu: number, timeNs: number): void {
    if (waiter.cpu !== NO_CPU) {
      const left = this.cpus[waiter.cpu]!;
      left.charge(waiter, timeNs);
      left.waiting[left.waiting.indexOf(waiter)] = left.waiting.at(-1)!;
      left.waiting.pop();
    }
    if (cpu !== NO_CPU) this.cpus[cpu]!.waiting.push(waiter);
    waiter.cpu = cpu;
    waiter.sinceNs = timeNs;
  }
}
