// The core: moves a machine from event to event. It knows no scheduling policy and no workload.
import { nsFromS } from '../../shared/base/units';
import type { Cell } from '../../shared/model/experiment/cells';
import { NEVER } from './clock';
import { copyOf, type Copy } from './copy';
import { ALARM, BALANCER_ALARM, BURST_END, INTERRUPT, RESCHEDULE, TICK, type Cpu } from './cpu';
import { Introspection } from './introspection';
import { Machine } from './machine';
import { policyOf } from './policies';
import type { Policy } from './policy';
import { ABSENT, ASLEEP, type Task } from './task';
import { Timer, TimerQueue } from './timers';

/** In a longer loop, V8 would compile the engine twice: once to enter it midway, and once for later calls. */
const STEPS_PER_CALL = 100;
/** A slice of 10,000 events takes under a millisecond to simulate. */
const CALLS_PER_SLICE = 100;

export class Simulation extends Machine {
  readonly endNs: number;

  /** The times at which tasks start, wake and end. */
  private readonly alarms = new TimerQueue<Task>();
  private stopNs = NEVER;

  constructor(cell: Cell, policy: Policy = policyOf(cell.scheduler)) {
    super(cell, policy);
    this.endNs = nsFromS(cell.warmupS ?? 0) + nsFromS(cell.durationS);
    for (const task of this.tasks) {
      if (task.endNs === task.startNs) continue;
      if (task.endNs !== NEVER) this.alarms.add(new Timer(task, task.id, task.endNs));
      if (task.startNs > 0) this.alarms.add(new Timer(task, task.id, task.startNs));
      else this.start(task);
    }
    for (const cpu of this.cpus) {
      cpu.reschedule();
      cpu.plan();
    }
  }

  /** If not, there can be no checkpoints, and a moment can be reached only by simulating from the start. */
  get canFork(): boolean {
    return this.cpus.every(({ queue }) => queue.isCopyable);
  }

  introspect(): Introspection {
    return new Introspection(this.cpus, this.tasks);
  }

  /** A task's claim in a fair division, relative to the other tasks'. */
  weightOf(id: number): number {
    const task = this.tasks[id]!;
    return this.cpuOf(task).queue.weightOf?.(task) ?? task.weight;
  }

  /**
   * Goes on to `untilNs`, or to the end. Events at exactly that time are left for the next call. `checkCancelled` is
   * called every so often, and may throw.
   */
  run(untilNs = this.endNs, checkCancelled?: () => void): void {
    this.stopNs = Math.min(untilNs, this.endNs);
    while (this.clock.nowNs < this.stopNs) {
      checkCancelled?.();
      this.runSlice();
    }
  }

  /** Like `run`, but stops early after a slice of work, between two instants. Returns whether it has arrived. */
  runSome(untilNs: number): boolean {
    const goalNs = Math.min(untilNs, this.endNs);
    this.stopNs = goalNs;
    if (this.clock.nowNs < goalNs) this.runSlice();
    if (this.clock.nowNs < goalNs) this.run(this.clock.nowNs + 1);
    return this.clock.nowNs >= goalNs;
  }

  /** Gives a second simulation, with no observer, that goes on from here exactly as this one would. */
  fork(): Copy<Simulation> {
    if (!this.canFork) throw new Error(`The state of ${this.cell.scheduler.type} cannot be copied.`);
    const { observer, cell } = this;
    this.observe(undefined);
    try {
      return copyOf<Simulation>(this, [cell, cell.host, ...this.tasks.map((task) => task.spec)]);
    } finally {
      this.observe(observer);
    }
  }

  /** The halt is kept out of `runSteps`, which V8 would otherwise compile again when it first came to one. */
  private runSlice(): void {
    for (let calls = 0; calls < CALLS_PER_SLICE; calls++) if (this.runSteps()) return this.halt();
  }

  /**
   * Returns whether the next event is at or past the stop. An event touches only the CPU that it happens on, so the
   * others cost nothing meanwhile.
   */
  private runSteps(): boolean {
    const { clock, cpus, agenda, alarms, balancer, stopNs } = this;
    let cpu = cpus[0]!;
    for (let steps = 0; steps < STEPS_PER_CALL; steps++) {
      if (agenda !== undefined) cpu = cpus[agenda.first]!;
      let { nextNs, nextEvent } = cpu;
      if (alarms.nextNs < nextNs || (alarms.nextNs === nextNs && ALARM < nextEvent)) {
        nextNs = alarms.nextNs;
        nextEvent = ALARM;
        if (agenda !== undefined && nextNs !== NEVER) cpu = this.cpuOf(alarms.first());
      }
      if (balancer !== undefined && balancer.nextNs < nextNs) {
        nextNs = balancer.nextNs;
        nextEvent = BALANCER_ALARM;
      }
      if (nextNs >= stopNs) return true;
      clock.nowNs = nextNs;
      cpu.settle();
      if (nextEvent === BURST_END) this.endBurst(cpu);
      else if (nextEvent === TICK) this.tick(cpu);
      else if (nextEvent === ALARM) this.ringAlarm(cpu);
      else if (nextEvent === INTERRUPT) this.serveInterrupt(cpu);
      else if (nextEvent === RESCHEDULE) cpu.reschedule();
      else this.ringBalancer();
      if (nextEvent === TICK || nextEvent === ALARM) this.rescheduleAtOnce(cpu);
      cpu.plan();
    }
    return false;
  }

  /** Brings the clock and all accounts up to the stop. */
  private halt(): void {
    this.clock.nowNs = this.stopNs;
    this.clock.countEarlierTicks();
    for (const cpu of this.cpus) cpu.settle();
  }

  private endBurst(cpu: Cpu): void {
    const task = cpu.running!;
    this.clock.countEarlierTicks();
    task.workload!.endBurst(task);
    if (task.workLeftNs > 0) return;
    if (task.alarm.atNs !== NEVER) this.alarms.add(task.alarm);
    this.block(task, cpu);
  }

  private tick(cpu: Cpu): void {
    this.clock.countTicks();
    cpu.tick();
  }

  /**
   * Saves a reschedule from being an event of its own, where it can. Some policies pick only after the last tick and alarm
   * of an instant, and with one CPU it is quick to see that none is left.
   */
  private rescheduleAtOnce(cpu: Cpu): void {
    if (!cpu.needResched) return;
    if (cpu.picksAtOnce || (this.agenda === undefined && this.alarms.nextNs > this.clock.nowNs))
      cpu.reschedule();
  }

  private ringAlarm(cpu: Cpu): void {
    this.clock.countTicks();
    const task = this.alarms.first();
    this.alarms.removeFirst();
    if (task.state === ASLEEP && this.clock.nowNs < task.endNs) {
      task.alarm.atNs = NEVER;
      this.wake(task, cpu);
    } else {
      this.startOrEnd(task, cpu);
    }
  }

  /** A task that ended in its sleep leaves its alarm behind, which then rings for nothing. */
  private startOrEnd(task: Task, cpu: Cpu): void {
    if (this.clock.nowNs < task.endNs) this.start(task).finishEvent();
    else if (task.state !== ABSENT) this.end(task, cpu);
  }

  private serveInterrupt(cpu: Cpu): void {
    const { interrupts, index } = cpu;
    if (interrupts.current === undefined) {
      const source = interrupts.begin();
      if (source !== undefined) this.observer?.interruptBegan(source.task.id, index);
      return;
    }
    const source = interrupts.current;
    const task = source.deliver();
    interrupts.end();
    this.observer?.interruptEnded(source.task.id, index);
    if (source.task.cpu !== index) this.bringInterrupts(source.task);
    if (task.state === ASLEEP) this.clock.countTicks();
    this.notify(task, index);
    if (cpu.needResched) cpu.reschedule();
  }

  private ringBalancer(): void {
    this.clock.countTicks();
    this.balancer!.ring!();
  }
}
