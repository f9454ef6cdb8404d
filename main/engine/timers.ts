import { NEVER } from './clock';

export class Timer<Owner> {
  /** Timers of one instant fire in rising `order`. */
  constructor(
    readonly owner: Owner,
    readonly order: number,
    public atNs = NEVER,
  ) {}

  isBefore(other: Timer<Owner>): boolean {
    return this.atNs < other.atNs || (this.atNs === other.atNs && this.order < other.order);
  }
}

/**
 * The first timer, which is often the only one, and a binary heap of the others. The heap never shrinks, so it stops
 * allocating once it has held the most it will.
 */
export class TimerQueue<Owner> {
  /** When the first timer fires. */
  nextNs = NEVER;
  private head: Timer<Owner> | undefined = undefined;
  private readonly heap: Timer<Owner>[] = [];
  private size = 0;

  add(timer: Timer<Owner>): void {
    const head = this.head === undefined ? timer : this.keepEarlier(this.head, timer);
    this.head = head;
    this.nextNs = head.atNs;
  }

  /** The owner of the first timer. The queue must not be empty. */
  first(): Owner {
    return this.head!.owner;
  }

  removeFirst(): void {
    if (this.size > 0) {
      this.promote(this.heap[--this.size]!);
    } else {
      this.head = undefined;
      this.nextNs = NEVER;
    }
  }

  remove(timer: Timer<Owner>): void {
    const timers = [this.head, ...this.heap.slice(0, this.size)];
    this.size = 0;
    this.removeFirst();
    for (const other of timers) if (other !== undefined && other !== timer) this.add(other);
  }

  /** Call after moving the first timer to a later time. */
  reorderFirst(): void {
    const head = this.head!;
    if (this.size > 0 && this.heap[0]!.isBefore(head)) this.promote(head);
    else this.nextNs = head.atNs;
  }

  /** Puts the later of two timers into the heap, and returns the other. */
  private keepEarlier(one: Timer<Owner>, other: Timer<Owner>): Timer<Owner> {
    const { heap } = this;
    const later = one.isBefore(other) ? other : one;
    let slot = this.size++;
    while (slot > 0) {
      const parent = (slot - 1) >> 1;
      if (!later.isBefore(heap[parent]!)) break;
      heap[slot] = heap[parent]!;
      slot = parent;
    }
    heap[slot] = later;
    return later === one ? other : one;
  }

  /** Makes the heap's top the first timer, and lets `timer` sink from there. */
  private promote(timer: Timer<Owner>): void {
    const { heap, size } = this;
    this.head = heap[0]!;
    this.nextNs = this.head.atNs;
    let slot = 0;
    for (let child = 1; child < size; child = 2 * slot + 1) {
      if (child + 1 < size && heap[child + 1]!.isBefore(heap[child]!)) child++;
      if (!heap[child]!.isBefore(timer)) break;
      heap[slot] = heap[child]!;
      slot = child;
    }
    heap[slot] = timer;
  }
}
