import { Playback } from '../../../../shared/model/schedule/playback';
import { ABSENT, ASLEEP, NO_TASK, RUNNING, UNKNOWN, WAITING } from '../../../../shared/model/schedule/states';
import { CHANGE, CONTEXT, isWakeup } from '../../trace';
import type { Step, Steps } from './steps';
import { lastUpTo } from './track';

/** Under a millisecond of work. */
const STEPS_PER_SLICE = 5000;
const NO_CPU = -1;
export const MIGRATION = 'migration';

const STATES: readonly number[] = Object.assign([], {
  [CHANGE.run]: RUNNING,
  [CHANGE.wait]: WAITING,
  [CHANGE.wake]: WAITING,
  [CHANGE.start]: WAITING,
  [CHANGE.sleep]: ASLEEP,
  [CHANGE.absent]: ABSENT,
  [CHANGE.unknown]: UNKNOWN,
});

export class RecordedPlayback extends Playback {
  /** By task: the CPU on which it last ran, or `NO_CPU`. */
  readonly ranOn: Int32Array;
  private readonly read: (block: number) => readonly Step[];
  private block: number;
  private steps: readonly Step[] = [];
  private next = 0;
  /** The CPUs that a task has left in this instant. */
  private readonly vacated: number[] = [];

  /** It stands just before the steps at `nowNs`. Past the start, the caller fills in the state there. */
  constructor(
    private readonly source: Steps,
    public nowNs: number,
  ) {
    const { taskNames, cpus } = source.outline;
    super(taskNames.length, cpus, nowNs);
    this.ranOn = new Int32Array(taskNames.length).fill(NO_CPU);
    this.read = source.reader();
    this.block = Math.max(lastUpTo(source.startsNs, nowNs - 1), 0);
    while (this.nextNs() < nowNs) this.next++;
  }

  protected playSome(untilNs: number): boolean {
    const goalNs = Math.min(untilNs, this.source.outline.endNs);
    for (let played = 0; this.nextNs() < goalNs;) {
      this.nowNs = this.nextNs();
      if (played >= STEPS_PER_SLICE) return false;
      for (; this.nextNs() <= this.nowNs; played++) this.apply(this.steps[this.next++]!);
      for (let cpu = this.vacated.pop(); cpu !== undefined; cpu = this.vacated.pop())
        if (this.cpus[cpu]!.running !== NO_TASK && !this.isBusy(cpu)) this.switchTo(NO_TASK, cpu);
    }
    this.nowNs = Math.max(this.nowNs, goalNs);
    return true;
  }

  /** The time of the next step. This reads the next block when it is needed. */
  private nextNs(): number {
    while (this.next === this.steps.length) {
      if (this.block >= this.source.startsNs.length) return Infinity;
      this.steps = this.read(this.block++);
      this.next = 0;
    }
    return this.steps[this.next]!.timeNs;
  }

  private isBusy(cpu: number): boolean {
    const { running } = this.cpus[cpu]!;
    return running !== NO_TASK && this.tasks[running]!.state === RUNNING && this.tasks[running]!.cpu === cpu;
  }

  private apply(step: Step): void {
    const { kind, cpu } = step;
    if (kind < STATES.length) this.changeState(step, STATES[kind]!);
    else if (kind === CHANGE.softirqBegin) this.softirq('softirq-begin', NO_TASK, cpu!);
    else if (kind === CHANGE.softirqEnd) this.softirq('softirq-end', NO_TASK, cpu!);
  }

  private changeState(step: Step, state: number): void {
    const { nowNs: timeNs } = this;
    const { task, kind, waker: by, context } = step;
    const { state: before, cpu: last } = this.tasks[task]!;
    const cpu = this.cpuOf(step, last);
    // If another thread still has the CPU, the event that took it off was lost.
    if (state === RUNNING && this.isBusy(cpu)) this.enter(this.cpus[cpu]!.running, UNKNOWN, cpu);
    if (before === RUNNING) this.vacated.push(last);
    this.enter(task, state, cpu);
    if (state === ASLEEP && before >= RUNNING) this.tell({ type: 'sleep', timeNs, cpu, task });
    if (isWakeup(kind)) {
      const how =
        context === CONTEXT.unknown ? undefined : context === CONTEXT.thread ? 'process' : 'interrupt';
      this.tell({ type: 'wake', timeNs, cpu, task, how, by: by === NO_TASK ? undefined : by });
    }
    if (state === RUNNING) this.run(task, cpu);
  }

  /** A thread whose CPU was not recorded runs on one that is free. */
  private cpuOf({ kind, cpu }: Step, last: number): number {
    if (cpu !== undefined && cpu in this.cpus) return cpu;
    if (kind !== CHANGE.run || !this.isBusy(last)) return last;
    return this.source.outline.cpus.find((other) => !this.isBusy(other)) ?? last;
  }

  private run(task: number, cpu: number): void {
    const from = this.ranOn[task]!;
    this.ranOn[task] = cpu;
    if (from !== NO_CPU && from !== cpu && this.source.outline.knowsCpus) {
      const explain = (): string =>
        `Migrates from CPU ${String(from)} to CPU ${String(cpu)}. A recording does not say why.`;
      this.tell({ type: 'decision', timeNs: this.nowNs, cpu, task, kind: MIGRATION, explain });
    }
    this.switchTo(task, cpu);
  }
}
