import { NS_PER_MS, nsFromS } from '../../shared/base/units';
import type { CellTask } from '../../shared/model/experiment/cells';
import { isRealTime, type WakeKind } from '../../shared/model/experiment/kinds';
import type { Host } from '../../shared/model/experiment/schema';
import type { Detail, TaskResult } from '../../shared/model/run';
import type { Affinity } from './affinity';
import { NEVER, ZERO_NS, type Clock } from './clock';
import { NICE_0_WEIGHT, realTimePrio, staticPrio, weightAt } from './priorities';
import { LogHistogram } from './records/log-histogram';
import { Timer } from './timers';

/** A task's result while its parts are being filled in. */
export type TaskReport = { -readonly [Field in keyof TaskResult]: TaskResult[Field] };

/** What a task does: when it has work, and how much. */
export interface Workload {
  /** The data that the task has taken from its socket so far. */
  readonly receivedBits?: number;
  /** The task has done all its work. Gives it more, or leaves it to block, setting its alarm if a timer wakes it. */
  endBurst(task: Task): void;
  /** Its alarm has gone off. Gives it work, and returns how it is woken. */
  endSleep(task: Task): WakeKind;
  /** Forgets its maxima and histograms so far. */
  endWarmUp?(): void;
  /** Adds the metrics that only this workload has. */
  report?(task: Task, report: TaskReport, detail: Detail): void;
}

export const RUNNING = 0;
export const WAITING = 1;
/** The task is waiting for its first run since it slept. */
export const WOKEN = 2;
export const ASLEEP = 3;
/** The task has yet to start, or has ended. */
export const ABSENT = 4;

/** These are numbers, because V8 stores and compares them faster than strings. */
type State = typeof RUNNING | typeof WAITING | typeof WOKEN | typeof ASLEEP | typeof ABSENT;

/** A task's state, and the accounts that every task has. */
export class Task {
  readonly name: string;
  readonly nice: number;
  /** It is 1024 at nice 0, and for a real-time task. */
  readonly weight: number;
  /** Its real-time or static priority, on the kernel's one scale for both. */
  readonly prio: number;
  readonly isRealTime: boolean;
  readonly isRoundRobin: boolean;
  readonly startNs: number;
  readonly endNs: number;

  state: State = ABSENT;
  /** The index of the CPU on which it runs or waits, or last did. */
  cpu = 0;
  /** How it was last woken. */
  wokenBy: WakeKind = 'interrupt';
  /** Whatever the policy keeps for it. It is kept here so that it goes with the task from one CPU to another. */
  entity: object | undefined = undefined;
  /** The ticks of its round-robin turn that it has used. */
  turnTicks = 0;
  /** Work that it can do before it runs out. */
  workLeftNs = NEVER;
  /** It is undefined for a task that never runs out of work. */
  workload: Workload | undefined = undefined;
  readonly alarm: Timer<Task>;
  /** The time that interrupts have taken while it was running. */
  interruptedNs = ZERO_NS;
  migrations = 0;
  /** When it last left a CPU. */
  lastRanNs = ZERO_NS;

  /** When the warm-up ended, or 0 until it has. */
  countedFromNs = ZERO_NS;

  private sinceNs = ZERO_NS;
  /** The state that its end cut short. */
  private endedIn: State | undefined = undefined;
  private earlierRunNs = ZERO_NS;
  private earlierWaitNs = ZERO_NS;
  private longestWaitNs = ZERO_NS;
  private wakeups = 0;
  private readonly wakeLatencies = new LogHistogram();
  private readonly sleeps = new LogHistogram();

  constructor(
    readonly id: number,
    readonly spec: CellTask,
    private readonly clock: Clock,
    readonly affinity: Affinity,
    private readonly host: Host,
  ) {
    this.name = spec.name;
    this.nice = spec.nice;
    this.isRealTime = isRealTime(spec.policy);
    this.isRoundRobin = spec.policy === 'rr';
    this.weight = this.isRealTime ? NICE_0_WEIGHT : weightAt(spec.nice);
    this.prio = this.isRealTime ? realTimePrio(spec.rtPriority) : staticPrio(spec.nice);
    this.startNs = nsFromS(spec.startS ?? 0);
    this.endNs = nsFromS(spec.endS ?? NEVER);
    this.alarm = new Timer<Task>(this, id);
  }

  get isRunnable(): boolean {
    return this.state !== ASLEEP && this.state !== ABSENT;
  }

  /** Its present state or, once it has ended, its last. */
  get lastState(): State {
    return this.endedIn ?? this.state;
  }

  /** The present time or, once it has ended, its end. */
  get lastNs(): number {
    return Math.min(this.clock.nowNs, this.endNs);
  }

  /** The CPU time that it has been charged so far. */
  get cpuNs(): number {
    return this.host.interruptAccounting ? this.runNs - this.interruptedNs : this.runNs;
  }

  private get runNs(): number {
    return this.earlierRunNs + (this.lastState === RUNNING ? this.lastNs - this.sinceNs : 0);
  }

  start(): void {
    this.state = WAITING;
    this.sinceNs = this.clock.nowNs;
  }

  end(): void {
    this.endedIn = this.state;
    this.state = ABSENT;
  }

  switchIn(): void {
    const { nowNs } = this.clock;
    const { state, sinceNs } = this;
    this.state = RUNNING;
    this.sinceNs = nowNs;
    const waitedNs = nowNs - sinceNs;
    this.earlierWaitNs += waitedNs;
    if (sinceNs < this.countedFromNs) return this.recordWaitFromWarmUp(state);
    if (waitedNs > this.longestWaitNs) this.longestWaitNs = waitedNs;
    if (state === WOKEN) this.wakeLatencies.add(waitedNs);
  }

  switchOut(state: typeof WAITING | typeof ASLEEP): void {
    const { nowNs } = this.clock;
    this.earlierRunNs += nowNs - this.sinceNs;
    this.lastRanNs = nowNs;
    this.state = state;
    this.sinceNs = nowNs;
  }

  wake(how: WakeKind): void {
    const { nowNs } = this.clock;
    const { sinceNs, countedFromNs } = this;
    this.state = WOKEN;
    this.sinceNs = nowNs;
    this.wokenBy = how;
    this.wakeups++;
    if (sinceNs < countedFromNs) this.sleeps.addPart(nowNs - countedFromNs);
    else this.sleeps.add(nowNs - sinceNs);
  }

  /** Its maxima and histograms start afresh. Its totals go on. */
  endWarmUp(): void {
    this.countedFromNs = this.clock.nowNs;
    this.longestWaitNs = 0;
    this.wakeLatencies.clear();
    this.sleeps.clear();
    this.workload?.endWarmUp?.();
  }

  /** Gives its result up to now. A wait that is unfinished counts toward the maxima. */
  report(detail: Detail): TaskReport {
    const { lastState: state, cpuNs, clock } = this;
    const inStateNs = this.lastNs - Math.max(this.sinceNs, this.countedFromNs);
    const isWaiting = state === WAITING || state === WOKEN;
    const { kind, listedAs, napiOf, group } = this.spec;
    const report: TaskReport = {
      name: this.name,
      ...(napiOf === undefined ? { kind } : { napiOf }),
      ...(listedAs !== undefined && { listedAs }),
      ...(group !== undefined && { group }),
      background: false,
      cpuNs,
      cpuShare: cpuNs / clock.nowNs,
      fairShare: 0,
      workNs: this.runNs - this.interruptedNs,
      wakeups: this.wakeups,
      migrations: this.migrations,
      runQueueWaitNs: this.earlierWaitNs + (isWaiting ? this.lastNs - this.sinceNs : 0),
      longestWaitMs: Math.max(this.longestWaitNs, isWaiting ? inStateNs : 0) / NS_PER_MS,
    };
    const wakeLatencyMs = this.wakeLatencies.summarise(detail, state === WOKEN ? inStateNs : undefined);
    if (wakeLatencyMs) report.wakeLatencyMs = wakeLatencyMs;
    const sleepMs = this.sleeps.summarise(detail);
    if (sleepMs) report.sleepMs = sleepMs;
    this.workload?.report?.(this, report, detail);
    return report;
  }

  /** Of a wait that began in the warm-up, only the part after it counts, and only toward the maxima. */
  private recordWaitFromWarmUp(state: State): void {
    const countedNs = this.clock.nowNs - this.countedFromNs;
    this.longestWaitNs = Math.max(this.longestWaitNs, countedNs);
    if (state === WOKEN) this.wakeLatencies.addPart(countedNs);
  }
}
