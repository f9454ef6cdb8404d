// Threaded NAPI: the hard interrupt only wakes a kernel thread, which does the softirq's work as a task of its own.
import type { WakeKind } from '../../../shared/model/experiment/kinds';
import type { ReceiverSpec } from '../../../shared/model/experiment/schema';
import type { RandomStream } from '../random/stream';
import { ASLEEP, type Task, type Workload } from '../task';
import { Receiver, type ReceiverHost } from './receiver';

export class ThreadedReceiver extends Receiver {
  /** The part of `inFlightNs` that the thread is working on. The rest waits in the card's ring. */
  private polledNs = 0;

  constructor(
    task: Task,
    spec: ReceiverSpec,
    host: ReceiverHost,
    random: RandomStream,
    private readonly thread: Task,
  ) {
    super(task, spec, host, random);
    thread.workload = new NapiThread(this);
    // Like any task, the thread starts runnable. It finds nothing to do, and goes to sleep.
    thread.workLeftNs = 1;
  }

  /** The card's interrupt is masked for as long as the thread has work. */
  override raise(): boolean {
    if (!super.raise()) return false;
    this.inFlightNs += this.takenNs;
    this.lengthNs = this.hardInterruptNs;
    return this.thread.state === ASLEEP;
  }

  override deliver(): Task {
    return this.thread;
  }

  /** Puts what the thread has worked on into the socket, and gives the thread all that has come meanwhile. */
  poll(): void {
    const { thread, polledNs } = this;
    this.inFlightNs -= polledNs;
    this.polledNs = this.inFlightNs;
    if (this.polledNs > 0) thread.workLeftNs = Math.max(Math.round(this.polledNs * this.softirqRatio), 1);
    if (polledNs === 0) return;
    this.task.workLeftNs += polledNs;
    this.freshNs += polledNs;
    this.host.notify(this.task, thread.cpu);
  }
}

class NapiThread implements Workload {
  constructor(private readonly receiver: ThreadedReceiver) {}

  endBurst(): void {
    this.receiver.poll();
  }

  endSleep(): WakeKind {
    this.receiver.poll();
    return 'interrupt';
  }
}
