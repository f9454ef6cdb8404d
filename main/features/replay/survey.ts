// The first pass over a recording: what each thread did in all, and who woke it.
import { range } from '../../../shared/base/collections';
import { NS_PER_US } from '../../../shared/base/units';
import { NO_TASK } from '../../../shared/model/schedule/states';
import { CHANGE, CONTEXT, type Change } from '../trace';
import { Player, type Activity, type ThreadState } from './player';

/** This many timestamps are enough to find a period. */
const MOST_SAMPLES = 200;
/** A preemption this soon after a wake-up may be its doing. Those that a timer causes would pass for a tick. */
const WAKE_PREEMPTION_NS = 500 * NS_PER_US;

export interface Wakeup {
  readonly atNs: number;
  readonly sleptNs: number;
  readonly waker: number;
  readonly context: number;
}

/** The wake-ups of one thread that were issued while another had the CPU, outside hard interrupts. */
export interface Edge {
  readonly waker: Thread;
  readonly woken: Thread;
  count: number;
  /** How many of the wake-ups the waker certainly caused itself, according to the trace's flags. */
  certain: number;
  /** The CPU time that the woken thread had used at the first of them, and at the last. */
  readonly firstCpuNs: number;
  lastCpuNs: number;
  sleptNs: number;
  certainSleptNs: number;
}

export class Thread {
  cpuNs = 0;
  waitNs = 0;
  /** The part of `waitNs` in which some CPU was idle. */
  needlessWaitNs = 0;
  /** The sleeps between `firstNs` and `lastNs`. */
  sleptNs = 0;
  wakeups = 0;
  /** The wake-ups that came from a softirq or from a thread, and so not from a precise timer. */
  untimedWakeups = 0;
  /** The wake-ups that put it on a busy CPU while another was idle, though no thread was making way for it. */
  needlessMeetings = 0;
  /** The part of `waitNs` between a wake-up and the next run. */
  latencyNs = 0;
  isWoken = false;
  /** When it was created and when it exited, if that was within the range. */
  startNs: number | undefined = undefined;
  endNs: number | undefined = undefined;
  /** When it first and last wanted a CPU. */
  firstNs = Infinity;
  lastNs = 0;
  readonly cpus = new Set<number>();
  /** How long it wanted a CPU at each priority. */
  readonly prios = new Map<number, number>();
  /** By the waker's index. */
  readonly edges = new Map<number, Edge>();
  readonly firstWakeups: Wakeup[] = [];

  /** `index` is its place among the run's tasks. */
  constructor(readonly index: number) {}
}

export class Survey extends Player {
  readonly threads = this.run.tasks.map((_, index) => new Thread(index));
  readonly cpuCount = this.run.cpus?.length ?? 1;
  /** For each CPU, the times of the first preemptions that no wake-up explains. */
  readonly preemptionsNs = range(this.cpuCount).map((): number[] => []);
  hasUnknownContexts = false;
  private busyCpus = 0;
  private readonly isBusy = new Uint8Array(this.cpuCount);
  /** For how long some CPU has been idle, up to `countedNs`, and that time at each thread's last change. */
  private idleNs = 0;
  private countedNs = 0;
  private readonly idleNsAtChange = new Float64Array(this.threads.length);
  private lastWakeupNs = 0;

  protected change(change: Change, state: ThreadState, next: Activity): void {
    const { nowNs } = this;
    const { activity } = state;
    const thread = this.threads[change.task]!;
    this.account(thread, state);
    this.busyCpus += Number(next === 'running') - Number(activity === 'running');
    if (activity === 'running') this.isBusy[state.cpu] = 0;
    if (next === 'running') this.isBusy[change.kind === CHANGE.priority ? state.cpu : change.cpu] = 1;
    if (nowNs === 0) return;
    if (this.isWakeup(change, state, next)) this.countWakeup(thread, change, nowNs - state.sinceNs);
    if (next !== 'waiting') thread.isWoken = false;
    if (next === 'absent' && activity !== 'absent') thread.endNs = nowNs;
    if (next !== 'absent') thread.endNs = undefined;
    if (change.kind === CHANGE.start && thread.firstNs === Infinity) thread.startNs = nowNs;
    const isByTick =
      activity === 'running' && next === 'waiting' && nowNs - this.lastWakeupNs > WAKE_PREEMPTION_NS;
    const preemptionsNs = this.preemptionsNs[change.cpu]!;
    if (isByTick && preemptionsNs.length < MOST_SAMPLES) preemptionsNs.push(change.timeNs);
  }

  protected finish(): void {
    for (const thread of this.threads) this.account(thread, this.states[thread.index]!);
  }

  private account(thread: Thread, { activity, sinceNs, cpu, prio }: ThreadState): void {
    const { nowNs } = this;
    if (this.busyCpus < this.cpuCount) this.idleNs += nowNs - this.countedNs;
    this.countedNs = nowNs;
    const idleNs = this.idleNs - this.idleNsAtChange[thread.index]!;
    this.idleNsAtChange[thread.index] = this.idleNs;
    const lastedNs = nowNs - sinceNs;
    if (lastedNs === 0 || activity === 'asleep' || activity === 'absent') return;
    thread.firstNs = Math.min(thread.firstNs, sinceNs);
    thread.lastNs = nowNs;
    thread.prios.set(prio, (thread.prios.get(prio) ?? 0) + lastedNs);
    thread.cpus.add(cpu);
    if (activity === 'running') {
      thread.cpuNs += lastedNs;
    } else {
      thread.waitNs += lastedNs;
      thread.needlessWaitNs += idleNs;
      if (thread.isWoken) thread.latencyNs += lastedNs;
    }
  }

  private countWakeup(thread: Thread, change: Change, wholeSleepNs: number): void {
    const { waker, context } = causeOf(change);
    const sleptNs = thread.firstNs === Infinity ? 0 : wholeSleepNs;
    this.lastWakeupNs = this.nowNs;
    thread.sleptNs += sleptNs;
    thread.isWoken = true;
    const meets = change.kind === CHANGE.wake && this.isBusy[change.cpu] === 1 && context !== CONTEXT.thread;
    if (meets && this.busyCpus < this.cpuCount) thread.needlessMeetings++;
    if (thread.wakeups++ < MOST_SAMPLES)
      thread.firstWakeups.push({ atNs: this.nowNs, sleptNs, waker, context });
    if (context === CONTEXT.thread || context === CONTEXT.softirq) thread.untimedWakeups++;
    if (context === CONTEXT.unknown) this.hasUnknownContexts = true;
    if (waker === NO_TASK || waker === thread.index || context === CONTEXT.interrupt) return;
    const edge = thread.edges.get(waker) ?? this.addEdge(this.threads[waker]!, thread);
    edge.count++;
    edge.sleptNs += sleptNs;
    edge.lastCpuNs = thread.cpuNs;
    if (context !== CONTEXT.thread) return;
    edge.certain++;
    edge.certainSleptNs += sleptNs;
  }

  private addEdge(waker: Thread, woken: Thread): Edge {
    const counts = { count: 0, certain: 0, sleptNs: 0, certainSleptNs: 0 };
    const edge = { waker, woken, firstCpuNs: woken.cpuNs, lastCpuNs: 0, ...counts };
    woken.edges.set(waker.index, edge);
    return edge;
  }
}

/** In a trace without wake-up events, a sleep ends with a switch, which names no waker. */
export function causeOf(change: Change): Pick<Wakeup, 'waker' | 'context'> {
  return change.kind === CHANGE.wake ? change : { waker: NO_TASK, context: CONTEXT.unknown };
}
