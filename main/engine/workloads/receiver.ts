// A bulk network receiver: section 4 of the paper, with jitter and flow control. Data is counted as the time that it
// takes to copy, so the socket's content is the task's `workLeftNs`, once any cost of its wake-up has been paid.
import { NS_PER_MS, NS_PER_US } from '../../../shared/base/units';
import type { WakeKind } from '../../../shared/model/experiment/kinds';
import type { ReceiverSpec } from '../../../shared/model/experiment/schema';
import { NEVER, ZERO_NS, type Clock } from '../clock';
import type { InterruptSource } from '../interrupts';
import { GammaSampler } from '../random/gamma';
import type { RandomStream } from '../random/stream';
import type { Task, TaskReport, Workload } from '../task';
import { Timer } from '../timers';

const BITS_PER_KIB = 8 * 1024;

/** What a receiver needs of its machine. Its interrupts may land on one CPU while it runs on another. */
export interface ReceiverHost {
  readonly clock: Clock;
  /** Brings the task's `workLeftNs` up to now. */
  settleCpuOf(task: Task): void;
  /** An event on the CPU `from` has given the task work. */
  notify(task: Task, from: number): void;
}

export class Receiver implements Workload, InterruptSource {
  readonly due: Timer<InterruptSource>;
  readonly follows: boolean;
  cpu: number;
  lengthNs = 0;

  private readonly clock: Clock;
  private readonly copyMbps: number;
  private readonly batchNs: number;
  /** The most that a batch can bring beyond its own data. */
  private readonly catchUpNs: number;
  private readonly capacityNs: number;
  protected readonly hardInterruptNs: number;
  /** Softirq time per unit of copying time. */
  protected readonly softirqRatio: number;
  private readonly wakeupNs: number;
  private readonly gaps: GammaSampler;
  private gapsUsed: number;
  /** The data that the interrupt under way is bringing. */
  protected takenNs = 0;
  /** The data that has arrived, but that a NAPI thread has yet to put into the socket. */
  protected inFlightNs = 0;
  /** The data that flow control has held back at the sender. */
  private owedNs = ZERO_NS;
  /** The data that it has been given since it last woke, and before that. */
  protected freshNs: number;
  private earlierNs = ZERO_NS;

  constructor(
    readonly task: Task,
    { network, interruptCpus }: ReceiverSpec,
    protected readonly host: ReceiverHost,
    random: RandomStream,
  ) {
    const { offeredMbps, gapMs, gapCv, backlogKiB, peakMbps, copyMbps, softirqMbps, interruptUs } = network;
    this.clock = host.clock;
    this.follows = interruptCpus === undefined;
    this.cpu = interruptCpus?.[0] ?? task.cpu;
    this.copyMbps = copyMbps;
    this.batchNs = Math.max(Math.round((offeredMbps * gapMs * NS_PER_MS) / copyMbps), 1);
    this.catchUpNs = Math.max(Math.round((peakMbps * gapMs * NS_PER_MS) / copyMbps) - this.batchNs, 0);
    // A Mbit/s is a bit per µs.
    this.capacityNs = Math.max(Math.round((backlogKiB * BITS_PER_KIB * NS_PER_US) / copyMbps), 1);
    this.hardInterruptNs = Math.round(interruptUs * NS_PER_US);
    this.wakeupNs = Math.round(network.wakeupUs * NS_PER_US);
    this.softirqRatio = copyMbps / softirqMbps;
    this.gaps = new GammaSampler(random, gapMs * NS_PER_MS, gapCv);
    this.gapsUsed = this.gaps.block.length;

    task.workLeftNs = this.freshNs = Math.min(this.batchNs, this.capacityNs);
    this.due = new Timer<InterruptSource>(this, task.id, task.startNs);
    this.advanceDue();
  }

  raise(): boolean {
    if (this.clock.nowNs >= this.task.endNs) {
      this.due.atNs = NEVER;
      return false;
    }
    this.advanceDue();
    if (this.task.cpu !== this.cpu) this.host.settleCpuOf(this.task);
    // Flow control: what does not fit stays with the sender, which makes up for it as fast as its peak rate allows.
    const roomNs = this.capacityNs - this.inSocketNs() - this.inFlightNs;
    const readyNs = this.batchNs + (this.owedNs < this.catchUpNs ? this.owedNs : this.catchUpNs);
    this.takenNs = roomNs < readyNs ? roomNs : readyNs;
    this.owedNs += this.batchNs - this.takenNs;
    if (roomNs === 0) return false;
    this.lengthNs = this.hardInterruptNs + Math.floor(this.takenNs * this.softirqRatio + 0.5);
    return true;
  }

  deliver(): Task {
    this.task.workLeftNs += this.takenNs;
    this.freshNs += this.takenNs;
    return this.task;
  }

  endBurst(): void {
    // The socket is empty, and only an interrupt fills it.
    this.earlierNs += this.freshNs;
    this.freshNs = 0;
  }

  endSleep(): WakeKind {
    this.task.workLeftNs += this.wakeupNs;
    return 'interrupt';
  }

  get receivedBits(): number {
    return (this.copiedNs() * this.copyMbps) / NS_PER_US;
  }

  report(_task: Task, report: TaskReport): void {
    report.throughputMbps = (this.copiedNs() * this.copyMbps) / this.clock.nowNs;
  }

  private copiedNs(): number {
    return this.earlierNs + this.freshNs - this.inSocketNs();
  }

  /** The wake-up is paid for first, and until then all the fresh data waits. */
  private inSocketNs(): number {
    return this.task.workLeftNs < this.freshNs ? this.task.workLeftNs : this.freshNs;
  }

  /** Due times never slip: a gap counts from when the last batch was due, however late that one started. */
  private advanceDue(): void {
    if (this.gapsUsed === this.gaps.block.length) {
      this.gaps.refill();
      this.gapsUsed = 0;
    }
    this.due.atNs += this.gaps.block[this.gapsUsed++]!;
  }
}
