import { PRIORITIES } from './priorities';

const WORDS = Math.ceil(PRIORITIES / 32);
const NONE = -1;

/**
 * One first-in-first-out list of tasks per priority, and a bitmap of those that are not empty. Each list is a ring
 * of nodes: node p heads priority p, and task t is node `PRIORITIES` + t.
 */
export class PrioArray {
  size = 0;
  /** The best priority that has a task, or `PRIORITIES`. */
  bestPrio = PRIORITIES;
  /**
   * A task that is better than all the others stays out of the lists until another task comes. Most such tasks have
   * just woken, and block again before that.
   */
  private leader = NONE;
  private bestListedPrio = PRIORITIES;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  /** Priority p is bit 31 − p mod 32 of word p / 32, so that counting leading zeros finds the best. */
  private readonly bitmap = new Int32Array(WORDS);

  constructor(tasks: number) {
    this.next = new Int32Array(PRIORITIES + tasks);
    for (let prio = 0; prio < PRIORITIES; prio++) this.next[prio] = prio;
    this.previous = this.next.slice();
  }

  append(task: number, prio: number): void {
    if (this.leader !== NONE) this.link(this.leader, this.bestPrio);
    this.size++;
    if (prio < this.bestPrio) {
      this.leader = task;
      this.bestPrio = prio;
    } else {
      this.leader = NONE;
      this.link(task, prio);
    }
  }

  remove(task: number): void {
    this.size--;
    if (task === this.leader) this.leader = NONE;
    else this.unlink(task);
    if (this.leader === NONE) this.bestPrio = this.bestListedPrio;
  }

  isLast(task: number, prio: number): boolean {
    return task === this.leader ? prio === this.bestPrio : this.previous[prio] === PRIORITIES + task;
  }

  /** The first task of the best priority. The array must not be empty. */
  best(): number {
    return this.leader === NONE ? this.next[this.bestPrio]! - PRIORITIES : this.leader;
  }

  /** The lists that are not empty, best priority first, each from its head. */
  lists(): { prio: number; tasks: number[] }[] {
    const lists: { prio: number; tasks: number[] }[] = [];
    for (let prio = this.bestPrio, left = this.size; left > 0; prio++) {
      const tasks = prio === this.bestPrio && this.leader !== NONE ? [this.leader] : [];
      for (let node = this.next[prio]!; node !== prio; node = this.next[node]!) tasks.push(node - PRIORITIES);
      if (tasks.length > 0) lists.push({ prio, tasks });
      left -= tasks.length;
    }
    return lists;
  }

  private link(task: number, prio: number): void {
    const { next, previous } = this;
    const node = PRIORITIES + task;
    const last = previous[prio]!;
    next[last] = node;
    next[node] = prio;
    previous[node] = last;
    previous[prio] = node;
    this.bitmap[prio >> 5]! |= 1 << ~prio;
    if (prio < this.bestListedPrio) this.bestListedPrio = prio;
  }

  private unlink(task: number): void {
    const { next, previous } = this;
    const after = next[PRIORITIES + task]!;
    const before = previous[PRIORITIES + task]!;
    next[before] = after;
    previous[after] = before;
    if (before === after) this.markEmpty(after);
  }

  private markEmpty(prio: number): void {
    let word = prio >> 5;
    let bits = (this.bitmap[word]! &= ~(1 << ~prio));
    if (prio !== this.bestListedPrio) return;
    while (bits === 0 && word < WORDS - 1) bits = this.bitmap[++word]!;
    this.bestListedPrio = bits === 0 ? PRIORITIES : 32 * word + Math.clz32(bits);
  }
}
