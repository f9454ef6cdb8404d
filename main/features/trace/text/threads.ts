import { formatCount } from '../../../../shared/base/format';
import { decodeText } from '../../../../shared/base/text/decode';
import { NO_TASK } from '../../../../shared/model/schedule/states';
import { BadTrace, TRACE_LIMITS } from '../limits';
import { BYTES, Text, VIEW } from './cursor';
import type { Mention } from './fields';

const IDLE_TID = 0;
/** Priorities run from -1, for SCHED_DEADLINE, to this. */
const LAST_PRIO = 140;

interface Name {
  readonly text: Text;
  readonly bytes: Buffer;
}

const NO_NAME: Name = { text: new Text(''), bytes: Buffer.alloc(0) };

/** A thread, with the name and the priority that one event gives it. */
export class Named {
  /** It is `NO_TASK` for the idle thread. */
  index = NO_TASK;
  name = NO_NAME;
  prio = 0;
}

/** A trace's threads, in the order in which it first names them. Each keeps the last name that it was given. */
export class Threads {
  readonly tids: number[] = [];
  private readonly names: Name[] = [];
  private readonly indexes = new Map<number, number>();

  nameOf(thread: number): string {
    return decodeText(this.names[thread]!.bytes);
  }

  /** Fills `named` with the thread that the line mentions. */
  identify(mention: Mention, named: Named): void {
    const { tid, prio } = mention;
    named.index = tid === IDLE_TID ? NO_TASK : (this.indexes.get(tid) ?? this.add(tid));
    named.prio = Math.min(Math.max(prio, -1), LAST_PRIO);
    if (tid !== IDLE_TID) named.name = this.nameIn(mention, named.index);
  }

  keepName({ index, name }: Named): void {
    if (this.names[index] !== name) this.names[index] = name;
  }

  /** Passes over a thread that the scheduler's own events have not named. */
  rename(mention: Mention): void {
    const thread = this.indexes.get(mention.tid);
    if (thread !== undefined) this.names[thread] = this.nameIn(mention, thread);
  }

  private add(tid: number): number {
    const { threads } = TRACE_LIMITS;
    if (this.tids.length === threads)
      throw new BadTrace(`the trace has too many threads; the limit is ${formatCount(threads)}.`);
    this.indexes.set(tid, this.tids.length);
    this.names.push(NO_NAME);
    return this.tids.push(tid) - 1;
  }

  private nameIn({ nameStart, nameEnd }: Mention, thread: number): Name {
    const last = this.names[thread]!;
    if (last.text.equals(nameStart, nameEnd)) return last;
    const text = new Text('');
    text.copy(VIEW, nameStart, nameEnd);
    return { text, bytes: Buffer.from(BYTES.subarray(nameStart, nameEnd)) };
  }
}
