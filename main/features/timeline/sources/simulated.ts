// A cell's simulation as a schedule. This is all that the Timeline and the trace export know of the engine.
import type { Job } from '../../../../shared/base/job';
import { nsFromS } from '../../../../shared/base/units';
import { allTasks, type Cell } from '../../../../shared/model/experiment/cells';
import type { WakeKind } from '../../../../shared/model/experiment/kinds';
import { Playback } from '../../../../shared/model/schedule/playback';
import type { PolicyDescription } from '../../../../shared/model/schedule/policy';
import type { Schedule, ScheduleOutline } from '../../../../shared/model/schedule/schedule';
import { ABSENT, ASLEEP, NO_TASK, RUNNING, WAITING } from '../../../../shared/model/schedule/states';
import type { Introspection } from '../../../engine/introspection';
import type { Decision, Observer } from '../../../engine/observer';
import type { Simulation } from '../../../engine/simulation';
import * as engine from '../../../engine/task';
import { simulationOf } from '../../../platform/policies/simulate';
import { Checkpoints } from './checkpoints';

/** Checkpoints are far enough apart that copying takes less time than simulating. It grows with tasks and bytes. */
const SLICES_APART = { least: 4, perTask: 1 / 16, perByte: 1 / 200_000 } as const;

class SimulatedPlayback extends Playback implements Observer {
  override readonly inspector: Introspection;

  constructor(
    readonly simulation: Simulation,
    protected readonly playSome: (untilNs: number) => boolean,
  ) {
    const { tasks, cpus, clock } = simulation;
    super(tasks.length, [...cpus.keys()], clock.nowNs);
    this.inspector = simulation.introspect();
    for (const { id } of tasks) this.refresh(id);
    for (const { index, running, interrupts } of cpus) {
      if (running) this.switchTo(running.id, index);
      if (interrupts.current) this.interruptBegan(interrupts.current.task.id, index);
    }
    simulation.observe(this);
  }

  get nowNs(): number {
    return this.simulation.clock.nowNs;
  }

  switched(from: number, to: number, cpu: number): void {
    if (from !== NO_TASK) this.refresh(from);
    if (to !== NO_TASK) this.refresh(to);
    this.switchTo(to, cpu);
  }

  blocked(task: number, cpu: number): void {
    this.refresh(task);
    this.tell({ type: 'sleep', timeNs: this.nowNs, cpu, task });
  }

  woke(task: number, how: WakeKind, cpu: number): void {
    this.refresh(task);
    this.tell({ type: 'wake', timeNs: this.nowNs, cpu, task, how });
  }

  started(task: number): void {
    this.changed(task);
  }

  ended(task: number): void {
    this.refresh(task);
  }

  interruptBegan(task: number, cpu: number): void {
    this.softirq('softirq-begin', task, cpu);
  }

  interruptEnded(task: number, cpu: number): void {
    this.softirq('softirq-end', task, cpu);
  }

  decided({ task, kind, explain }: Decision, cpu: number): void {
    this.tell({ type: 'decision', timeNs: this.nowNs, cpu, task, kind, explain });
  }

  changed(task: number): void {
    this.refresh(task);
    this.onGauges?.(task);
  }

  private refresh(task: number): void {
    const { state, cpu } = this.simulation.tasks[task]!;
    if (state === engine.RUNNING) this.enter(task, RUNNING, cpu);
    else if (state === engine.ASLEEP) this.enter(task, ASLEEP, cpu);
    else if (state === engine.ABSENT) this.enter(task, ABSENT, cpu);
    else this.enter(task, WAITING + this.inspector.queueOf(task), cpu);
  }
}

export class SimulatedSchedule implements Schedule {
  readonly outline: ScheduleOutline;
  readonly policy: PolicyDescription;
  readonly checkpoints: Checkpoints<Simulation>;
  /** The size of the last copy. */
  private copyBytes = 0;

  /** Throws if the cell cannot be simulated. A reader that only goes forward needs no room for checkpoints. */
  constructor(
    private readonly cell: Cell,
    checkpointBytes = 0,
  ) {
    // The background load may be thousands of tasks. One is enough to show which queues its group and its policy need.
    const light = simulationOf({ ...cell, backgroundLoad: Math.min(cell.backgroundLoad, 1) });
    const tasks = allTasks(cell);
    this.policy = light.introspect().description;
    // A policy that cannot be copied is simulated from the start each time.
    this.checkpoints = new Checkpoints(light.endNs, light.canFork ? checkpointBytes : 0);
    this.outline = {
      source: 'simulated',
      endNs: light.endNs,
      ...(cell.warmupS && { warmUpNs: nsFromS(cell.warmupS) }),
      cpus: [...light.cpus.keys()],
      taskNames: tasks.map(({ name }) => name),
      listedTasks: cell.tasks.length,
      hasSoftirq: tasks.some(({ kind }) => kind === 'receiver'),
      hasAllTasks: true,
      knowsCpus: true,
    };
  }

  *seek(timeNs: number): Job<SimulatedPlayback> {
    const checkpoint = this.checkpoints.latest(timeNs);
    if (checkpoint) this.checkpoints.touch(checkpoint);
    const simulation = checkpoint?.value.fork().value ?? simulationOf(this.cell);
    const runSome = this.leavingCheckpoints(simulation);
    while (!runSome(timeNs)) yield;
    return new SimulatedPlayback(simulation, runSome);
  }

  checkpointNs(timeNs: number): number {
    return this.checkpoints.latest(timeNs)?.timeNs ?? 0;
  }

  forget(): void {
    this.checkpoints.clear();
  }

  /** The simulation's `runSome`, which also keeps a copy whenever the last checkpoint is far enough behind. */
  private leavingCheckpoints(simulation: Simulation): (untilNs: number) => boolean {
    const { checkpoints } = this;
    const { least, perTask, perByte } = SLICES_APART;
    let behind = checkpoints.latest(simulation.clock.nowNs);
    let slices = 0;
    return (untilNs) => {
      if (simulation.runSome(untilNs)) return true;
      const timeNs = simulation.clock.nowNs;
      const latest = checkpoints.latest(timeNs);
      slices = latest === behind ? slices + 1 : 0;
      behind = latest;
      const isDue = slices >= least + perTask * simulation.tasks.length + perByte * this.copyBytes;
      if (isDue && this.copyBytes < checkpoints.budgetBytes) {
        const copy = simulation.fork();
        this.copyBytes = copy.bytes;
        checkpoints.add({ timeNs, ...copy });
      }
      return false;
    };
  }
}
