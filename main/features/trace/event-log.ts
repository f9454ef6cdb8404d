// A trace's events as they were written, before any rule is applied to them. There may be tens of millions, so they
// are kept in typed arrays, page by page, and are known by their index.
import { NO_TASK } from '../../../shared/model/schedule/states';

/** A switch is two events: one of the first three, and then `run`. The idle thread has none. */
export const EVENT = {
  preempt: 0,
  sleep: 1,
  exit: 2,
  run: 3,
  waking: 4,
  wakeup: 5,
  wakeupNew: 6,
  migrate: 7,
  softirqEntry: 8,
  softirqExit: 9,
  irqEntry: 10,
  irqExit: 11,
} as const;

export function isSwitch(kind: number): boolean {
  return kind <= EVENT.run;
}

export class LoggedEvent {
  /** It starts as NaN, or V8 would take it for a small integer, and compile the parser again 2 s into a trace. */
  timeNs = NaN;
  kind = 0;
  /** The CPU on which it was recorded. */
  cpu = 0;
  /** An index into the trace's threads. */
  thread = NO_TASK;
  prio = 0;
  /** The CPU that a wake-up or a migration names. */
  target = 0;
  /** One of `CONTEXT`. */
  context = 0;
  /** The index of the same thread's next event. */
  next = 0;
}

const PAGE_BITS = 16;
const PAGE_SIZE = 1 << PAGE_BITS;
const SLOT_MASK = PAGE_SIZE - 1;
const NO_NEXT = 2 ** 31 - 1;

/** An event's whole numbers lie side by side, since V8 checks each array anew that it reads from. */
const [PLACE, THREAD, NEXT, WORDS] = [0, 1, 2, 3];
/** `PLACE` holds a kind, a context and two CPUs, and `THREAD` a priority and a thread. These are their lowest bits. */
const [CONTEXT_AT, CPU_AT, TARGET_AT, THREAD_AT] = [4, 6, 18, 8];
const [KIND_MASK, CONTEXT_MASK, CPU_MASK, PRIO_MASK] = [0xf, 0x3, 0xfff, 0xff];

class Page {
  readonly timesNs = new Float64Array(PAGE_SIZE);
  readonly words = new Int32Array(WORDS * PAGE_SIZE);
}

export class EventLog {
  length = 0;
  private readonly pages: Page[] = [];
  /** The index of each thread's latest event. */
  private readonly latest: number[] = [];

  add({ timeNs, kind, cpu, thread, prio, target, context }: LoggedEvent): void {
    const index = this.length++;
    const slot = index & SLOT_MASK;
    if (slot === 0) this.pages.push(new Page());
    const { timesNs, words } = this.pages[index >> PAGE_BITS]!;
    timesNs[slot] = timeNs;
    words[WORDS * slot + PLACE] = kind | (context << CONTEXT_AT) | (cpu << CPU_AT) | (target << TARGET_AT);
    words[WORDS * slot + THREAD] = (prio + 1) | (thread << THREAD_AT);
    words[WORDS * slot + NEXT] = NO_NEXT;
    if (thread === NO_TASK) return;
    const before = this.latest[thread];
    if (before !== undefined)
      this.pages[before >> PAGE_BITS]!.words[WORDS * (before & SLOT_MASK) + NEXT] = index;
    this.latest[thread] = index;
  }

  /** The index of the first event of a thread, from `first` on, whose thread or CPU is not marked, or else `end`. */
  firstUnmarked(first: number, end: number, threads: Uint8Array, cpus: Uint8Array): number {
    for (let index = first; index < end; index++) {
      const { words } = this.pages[index >> PAGE_BITS]!;
      const at = WORDS * (index & SLOT_MASK);
      const thread = words[at + THREAD]! >> THREAD_AT;
      if (thread !== NO_TASK && !(threads[thread] && cpus[(words[at + PLACE]! >> CPU_AT) & CPU_MASK]))
        return index;
    }
    return end;
  }

  /** Fills `event`, and returns it. */
  read(index: number, event: LoggedEvent): LoggedEvent {
    const { timesNs, words } = this.pages[index >> PAGE_BITS]!;
    const slot = index & SLOT_MASK;
    const place = words[WORDS * slot + PLACE]!;
    const thread = words[WORDS * slot + THREAD]!;
    event.timeNs = timesNs[slot]!;
    event.kind = place & KIND_MASK;
    event.context = (place >> CONTEXT_AT) & CONTEXT_MASK;
    event.cpu = (place >> CPU_AT) & CPU_MASK;
    event.target = place >> TARGET_AT;
    event.prio = (thread & PRIO_MASK) - 1;
    event.thread = thread >> THREAD_AT;
    event.next = words[WORDS * slot + NEXT]!;
    return event;
  }
}
