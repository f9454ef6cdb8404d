// Turns a trace's text into a log of events, a piece at a time. It reads bytes, and makes no string for an event.
import { formatCount } from '../../../../shared/base/format';
import { NS_PER_S, NS_PER_US } from '../../../../shared/base/units';
import { NO_TASK } from '../../../../shared/model/schedule/states';
import { EVENT, EventLog, LoggedEvent } from '../event-log';
import { BadTrace, TRACE_LIMITS, WHAT_AN_EVENT_NEEDS } from '../limits';
import { Columns } from './columns';
import { BYTES, PIECE_BYTES, SPACE } from './cursor';
import { EventNames, LINE } from './event-names';
import { Fields } from './fields';
import { Readings } from './readings';
import { mayBeRemark, Remarks } from './remarks';
import { Threads, type Named } from './threads';

const [FEED, HASH, BEGIN, END] = Buffer.from('\n#BE');
/** The bundle reads an imported constant through a getter, which is too slow for every line. */
const SECOND_NS = NS_PER_S;
const MICROSECOND_NS = NS_PER_US;
/** The clocks of two CPUs may differ a little. A longer step back is not their doing. */
const LONGEST_STEP_BACK_NS = 0.1 * SECOND_NS;
/** Up to here, a number holds every nanosecond. */
const LONGEST_NS = Number.MAX_SAFE_INTEGER;

/** Where an unbroken stretch of the trace begins: its time, and the index of its first event in the log. */
interface Start {
  readonly startNs: number;
  readonly first: number;
}

/** An unbroken stretch of the trace. Its events are those from `first` up to, but not including, `end`. */
export interface Stretch extends Start {
  readonly endNs: number;
  readonly end: number;
}

export class TraceParser {
  readonly log = new EventLog();
  readonly threads = new Threads();
  readonly remarks = new Remarks();
  readonly names = new EventNames();
  /** By CPU: where its first line is. */
  readonly cpuStarts: (Start | undefined)[] = [];
  /** How many events of each kind of `EVENT` the log holds. */
  readonly counts = new Uint32Array(Object.keys(EVENT).length);
  /** The lines that are events, of whatever kind. */
  entries = 0;
  /** How many events had an earlier time than the one before them. */
  stepsBack = 0;
  hasNanoseconds = false;

  private readonly ended: Stretch[] = [];
  private start: Start | undefined;
  private readonly columns = new Columns();
  private readonly fields = new Fields();
  private readonly readings = new Readings(this.threads);
  /** Its time counts from the first line's. */
  private readonly event = new LoggedEvent();
  /** It starts as NaN for the reason that an event's time does. */
  private firstSeconds = NaN;
  private firstFractionNs = 0;
  private events = 0;
  private line = 0;
  private lineOfEvent = 0;
  private unfinished: Buffer = Buffer.alloc(0);

  /** Whether the text so far stops within a line, which is then left out. */
  get endsWithinLine(): boolean {
    return this.unfinished.some((byte) => byte > SPACE);
  }

  write(bytes: Buffer): void {
    let length = this.unfinished.copy(BYTES);
    for (let from = 0; from < bytes.length; from += PIECE_BYTES) {
      const end = length + bytes.copy(BYTES, length, from, from + PIECE_BYTES);
      const rest = this.readLines(BYTES.subarray(0, end), length);
      BYTES.copyWithin(0, rest, end);
      length = end - rest;
      if (length > TRACE_LIMITS.lineBytes)
        throw new BadTrace(
          'the line is longer than 1 MiB, so this is not the text of a trace.',
          this.line + 1,
        );
    }
    this.unfinished = Buffer.from(BYTES.subarray(0, length));
  }

  /** The stretches between losses. */
  finish(): readonly Stretch[] {
    this.endStretch();
    return this.ended;
  }

  private endStretch(): void {
    if (this.start) this.ended.push({ ...this.start, endNs: this.event.timeNs, end: this.log.length });
    this.start = undefined;
  }

  /** Returns where the whole lines end. `filled` is the start of `BYTES`, and has no line feed before `from`. */
  private readLines(filled: Buffer, from: number): number {
    let start = 0;
    for (let feed = filled.indexOf(FEED!, from); feed >= 0; feed = filled.indexOf(FEED!, start)) {
      this.readLine(start, feed);
      start = feed + 1;
    }
    return start;
  }

  private readLine(start: number, feed: number): void {
    const { columns, fields, remarks } = this;
    if (this.line++ - this.lineOfEvent > TRACE_LIMITS.linesBetweenEvents) throw this.outOfEvents();
    let end = feed;
    while (end > start && BYTES[end - 1]! <= SPACE) end--;
    if (end === start) return;
    if (!columns.read(start, end)) {
      if (mayBeRemark(start, end) && remarks.tellsOfLoss(BYTES.toString('utf8', start, end), this.line))
        this.endStretch();
      return;
    }
    // A comment may quote an event. A thread's name may begin with # too, but then it is padded.
    if (BYTES[start] === HASH && BYTES[start + 1] === SPACE) return;
    fields.span(columns.end, end);
    const kind = this.names.read(fields);
    if (kind === LINE.loss) {
      remarks.noteLossRecord(BYTES.toString('latin1', fields.start, end));
      this.endStretch();
    } else if (kind === LINE.switch || (kind >= EVENT.waking && kind <= EVENT.migrate)) {
      this.readOfThreads(kind);
    } else {
      this.readOther(kind);
    }
  }

  private outOfEvents(): BadTrace {
    const limit = formatCount(TRACE_LIMITS.linesBetweenEvents);
    const cause = `no event can be read in more than ${limit} lines from here, which is the limit.`;
    return new BadTrace(`${cause} ${WHAT_AN_EVENT_NEEDS}`, this.lineOfEvent + 1);
  }

  private readOfThreads(kind: number): void {
    const reading = this.readings.of(kind, this.fields);
    if (!reading) {
      this.remarks.noteDamage(this.line);
      return this.endStretch();
    }
    this.takeColumns();
    this.countEvent();
    if (kind === LINE.switch) this.addOfThread(reading.leaves, reading.previous);
    else this.event.target = this.checkedCpu(reading.target);
    this.addOfThread(kind === LINE.switch ? EVENT.run : kind, reading.thread);
  }

  private readOther(kind: number): void {
    const { fields } = this;
    if (kind === LINE.rename ? fields.readRename() : fields.readName()) this.threads.rename(fields.thread);
    this.takeColumns();
    if (kind >= EVENT.softirqEntry) this.addOfCpu(kind);
    // SchedLab's own export writes a softirq as a slice.
    if (kind !== LINE.mark || !this.remarks.exportedFrom) return;
    const phase = BYTES[fields.start];
    if (phase === BEGIN || phase === END)
      this.addOfCpu(phase === BEGIN ? EVENT.softirqEntry : EVENT.softirqExit);
  }

  private takeColumns(): void {
    const { columns, event } = this;
    const { seconds, fractionNs, cpu } = columns;
    this.lineOfEvent = this.line;
    if (this.entries++ === 0) {
      this.firstSeconds = seconds;
      this.firstFractionNs = fractionNs;
    }
    const timeNs = (seconds - this.firstSeconds) * SECOND_NS + (fractionNs - this.firstFractionNs);
    if (timeNs < event.timeNs - LONGEST_STEP_BACK_NS || timeNs > LONGEST_NS)
      throw new BadTrace(
        'time jumps here. If these are two traces in one file, import each alone.',
        this.line,
      );
    if (timeNs < event.timeNs) this.stepsBack++;
    else event.timeNs = timeNs;
    if (fractionNs % MICROSECOND_NS !== 0) this.hasNanoseconds = true;
    event.cpu = this.checkedCpu(cpu);
    event.context = columns.context;
    this.start ??= { startNs: event.timeNs, first: this.log.length };
    this.cpuStarts[cpu] ??= { startNs: event.timeNs, first: this.log.length };
  }

  private checkedCpu(cpu: number): number {
    if (cpu < TRACE_LIMITS.cpus) return cpu;
    throw new BadTrace(
      `it names CPU ${String(cpu)}; the limit is ${formatCount(TRACE_LIMITS.cpus)} CPUs.`,
      this.line,
    );
  }

  private countEvent(): void {
    if (++this.events <= TRACE_LIMITS.events) return;
    const limit = formatCount(TRACE_LIMITS.events);
    throw new BadTrace(`the trace has too many events; the limit is ${limit}. Record a shorter time.`);
  }

  private addOfCpu(kind: number): void {
    this.countEvent();
    this.event.thread = NO_TASK;
    this.add(kind);
  }

  private addOfThread(kind: number, named: Named): void {
    if (named.index === NO_TASK) return;
    this.threads.keepName(named);
    this.event.thread = named.index;
    this.event.prio = named.prio;
    this.add(kind);
  }

  private add(kind: number): void {
    this.event.kind = kind;
    this.counts[kind]!++;
    this.log.add(this.event);
  }
}
