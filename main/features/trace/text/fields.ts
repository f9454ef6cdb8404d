// The fields of the scheduler's events, in their three forms:
//   long    prev_comm=a prev_pid=1 prev_prio=120 prev_state=S ==> next_comm=b next_pid=2 next_prio=120
//           comm=b pid=2 prio=120 target_cpu=000
//   raw     the same, with no arrow and a number for the state
//   short   a:1 [120] S ==> b:2 [120]
//           b:2 [120] CPU:000
import { EVENT } from '../event-log';
import { BYTES, CLOSE, COLON, Cursor, isDigit, NO_NUMBER, SPACE, Text } from './cursor';

function keys(prefix: string): Record<'comm' | 'pid' | 'prio', Text> {
  return {
    comm: new Text(`${prefix}comm=`),
    pid: new Text(` ${prefix}pid=`),
    prio: new Text(` ${prefix}prio=`),
  };
}

const [PREV, NEXT, PLAIN] = [keys('prev_'), keys('next_'), keys('')];
const PREV_STATE = new Text(' prev_state');
const [ARROW, SPACED_ARROW, BRACKET] = [new Text(' ==>'), new Text(' ==> '), new Text(' [')];
const [TARGET, SHORT_TARGET, DESTINATION] = [
  new Text(' target_cpu='),
  new Text(' CPU:'),
  new Text(' dest_cpu='),
];
const [RENAMED, NEW_NAME, AFTER_NEW_NAME] = [
  new Text(' oldcomm='),
  new Text(' newcomm='),
  new Text(' oom_score_adj='),
];
const [SUCCESS, ORIGIN] = [new Text(' success='), new Text(' orig_cpu=')];
const [EQUALS, RUNNABLE, DEAD, ZOMBIE] = Buffer.from('=RXZ');
const LONGEST_NAME_BYTES = 15;
/** In a raw state, the low byte names a sleep or an exit. The bits above it mark a preemption. */
const RAW_STATE = { asleep: 0xff, exited: 0x30 };

/** A thread as an event's fields name it. */
export class Mention {
  tid = 0;
  prio = 0;
  nameStart = 0;
  nameEnd = 0;
}

/** Each method reads the fields that the cursor spans, and returns whether they are whole. */
export class Fields extends Cursor {
  /** The thread that a switch takes off the CPU, and the `EVENT` for why. */
  readonly previous = new Mention();
  leaves: number = EVENT.sleep;
  /** The thread that runs next, is woken, moves or is renamed. */
  readonly thread = new Mention();
  target = 0;

  readSwitch(): boolean {
    const { thread, at: end } = this;
    const isShort = BYTES[end - 1] === CLOSE;
    if (!(isShort ? this.shortIds(thread) : this.longIds(thread, NEXT))) return false;
    const before = isShort ? SPACED_ARROW : NEXT.comm;
    // The name may itself hold what stands before it, so each such place is tried.
    while (this.seek(before)) {
      const { at } = this;
      thread.nameStart = at + before.length;
      if (isShort ? this.shortPrevious() : this.longPrevious()) return true;
      this.at = thread.nameStart - 1;
    }
    return false;
  }

  /** Older kernels have `success=1` before the CPU. */
  readWakeup(): boolean {
    const { thread } = this;
    this.target = this.number();
    if (this.target === NO_NUMBER) return false;
    if (this.skip(TARGET)) return this.plainIds() || (this.seek(SUCCESS) && this.plainIds());
    if (!this.skip(SHORT_TARGET)) return false;
    this.backTo(CLOSE);
    thread.nameStart = this.start;
    return this.shortIds(thread);
  }

  readMigration(): boolean {
    this.target = this.number();
    return this.target !== NO_NUMBER && this.skip(DESTINATION) && this.seek(ORIGIN) && this.plainIds();
  }

  /** Any other event whose fields begin with `comm=NAME pid=TID`. */
  readName(): boolean {
    const { thread, start, at: end } = this;
    if (!this.beginsWith(PLAIN.comm)) return false;
    thread.nameStart = start + PLAIN.comm.length;
    this.at = Math.min(thread.nameStart + LONGEST_NAME_BYTES + PLAIN.pid.length, end);
    if (!this.seek(PLAIN.pid)) return false;
    thread.nameEnd = this.at;
    for (this.at += PLAIN.pid.length; this.at < end && isDigit(BYTES[this.at]!);) this.at++;
    thread.tid = this.number();
    return true;
  }

  /** `pid=TID oldcomm=NAME newcomm=NAME oom_score_adj=0` */
  readRename(): boolean {
    const { thread } = this;
    if (!this.seek(AFTER_NEW_NAME)) return false;
    thread.nameEnd = this.at;
    if (!this.seek(NEW_NAME)) return false;
    thread.nameStart = this.at + NEW_NAME.length;
    if (!this.seek(RENAMED)) return false;
    thread.tid = this.number();
    return true;
  }

  /** `comm=b pid=2 prio=120` */
  private plainIds(): boolean {
    const { thread, at } = this;
    thread.nameStart = this.start + PLAIN.comm.length;
    if (this.longIds(thread, PLAIN)) return this.beginsWith(PLAIN.comm);
    this.at = at;
    return false;
  }

  private longIds(mention: Mention, { pid, prio }: typeof PLAIN): boolean {
    mention.prio = this.signedNumber();
    if (mention.prio === NO_NUMBER || !this.skip(prio)) return false;
    mention.tid = this.number();
    if (mention.tid === NO_NUMBER || !this.skip(pid)) return false;
    mention.nameEnd = this.at;
    return true;
  }

  private shortIds(mention: Mention): boolean {
    if (!this.skipByte(CLOSE)) return false;
    mention.prio = this.signedNumber();
    if (mention.prio === NO_NUMBER || !this.skip(BRACKET)) return false;
    mention.tid = this.number();
    if (mention.tid === NO_NUMBER || !this.skipByte(COLON)) return false;
    mention.nameEnd = this.at;
    return true;
  }

  private longPrevious(): boolean {
    const { previous } = this;
    if (!this.skipByte(SPACE)) return false;
    this.skip(ARROW);
    previous.nameStart = this.start + PREV.comm.length;
    return (
      this.state(EQUALS!) &&
      this.skip(PREV_STATE) &&
      this.longIds(previous, PREV) &&
      this.beginsWith(PREV.comm)
    );
  }

  private shortPrevious(): boolean {
    const { previous } = this;
    previous.nameStart = this.start;
    return this.state(SPACE) && this.shortIds(previous) && this.at - this.start <= LONGEST_NAME_BYTES;
  }

  private state(before: number): boolean {
    const { at: end } = this;
    this.backTo(before);
    const { at } = this;
    const letter = BYTES[at]!;
    if (isDigit(letter)) {
      const raw = Number(BYTES.toString('latin1', at, end));
      this.leaves =
        raw & RAW_STATE.exited ? EVENT.exit : raw & RAW_STATE.asleep ? EVENT.sleep : EVENT.preempt;
    } else if (letter === RUNNABLE) this.leaves = EVENT.preempt;
    else this.leaves = letter === DEAD || letter === ZOMBIE ? EVENT.exit : EVENT.sleep;
    return at < end && this.skipByte(before);
  }
}
