// The columns that begin an event's line, in every program's layout:
//   hog-5-101 (    101) [000] d..2. 1.761460: sched_switch: …     tracefs, where the tgid and the flags may be missing
//   hog-5-101 0d..2. 1.761460: sched_switch: …                    trace-cmd report -l
//   hog-5 101 [000] 1.761460: sched:sched_switch: …               perf script
// The first column is not read. Its name was looked up later, and may be cut short or out of date.
import { CONTEXT } from '../changes';
import { BYTES, CLOSE, COLON, DOT, isDigit, OPEN, SPACE, ZERO } from './cursor';

/** A thread's name ends within this many bytes, and no timestamp does. */
const NAME_BYTES = 16;
const MOST_CPU_DIGITS = 9;
const MOST_SECONDS_DIGITS = 18;
/** The word before a timestamp is shorter. Without a bound, a long line of timestamps would be read back from each. */
const MOST_FLAG_BYTES = 64;
/** The third flag says in what context the kernel was. `z` is a non-maskable interrupt. */
const CONTEXTS = Uint8Array.from({ length: 256 }, (_, byte) => {
  const flag = String.fromCharCode(byte);
  if ('hHzZ'.includes(flag)) return CONTEXT.interrupt;
  return flag === 's' ? CONTEXT.softirq : flag === '.' ? CONTEXT.thread : CONTEXT.unknown;
});

export class Columns {
  seconds = 0;
  /** The timestamp's decimals, as nanoseconds. */
  fractionNs = 0;
  cpu = 0;
  context: number = CONTEXT.unknown;
  /** Where the event's name begins. */
  end = 0;
  /** How far into the last line its timestamp ended. The columns are aligned, so the next is looked for there first. */
  private lastWidth = NAME_BYTES;

  /** Returns false for a line that is no event. */
  read(start: number, end: number): boolean {
    let colon = start + this.lastWidth;
    if (colon >= end || !this.endAt(start, colon))
      for (colon = start + NAME_BYTES; colon < end && !this.endAt(start, colon);) colon++;
    if (colon >= end) return false;
    this.lastWidth = colon - start;
    do colon++;
    while (colon < end && BYTES[colon] === SPACE);
    this.end = colon;
    return true;
  }

  /** Reads the columns backward, if they end at this colon. Every line passes here, so it keeps its place in a local. */
  private endAt(start: number, colon: number): boolean {
    if (BYTES[colon] !== COLON) return false;
    const dot = BYTES[colon - 7] === DOT ? colon - 7 : colon - 10;
    if (BYTES[dot] !== DOT) return false;
    let fraction = 0;
    for (let at = dot + 1; at < colon; at++) {
      const byte = BYTES[at]!;
      if (!isDigit(byte)) return false;
      fraction = (10 * fraction + byte - ZERO) | 0;
    }
    this.fractionNs = dot === colon - 7 ? 1000 * fraction : fraction;

    let at = dot - 1;
    let seconds = 0;
    for (let weight = 1; at >= start && isDigit(BYTES[at]!); weight *= 10)
      seconds += weight * (BYTES[at--]! - ZERO);
    if (at === dot - 1 || dot - at > MOST_SECONDS_DIGITS) return false;
    this.seconds = seconds;
    while (at >= start && BYTES[at] === SPACE) at--;
    return this.readCpu(start, at + 1);
  }

  /** `[000] d..2.`, `[000]` or `0d..2.` */
  private readCpu(start: number, end: number): boolean {
    let flags = end;
    while (flags > start && BYTES[flags - 1] !== SPACE && BYTES[flags - 1] !== CLOSE)
      if (end - --flags > MOST_FLAG_BYTES) return false;
    let close = flags - 1;
    while (close >= start && BYTES[close] === SPACE) close--;
    const isBracketed = close >= start && BYTES[close] === CLOSE;
    let first = isBracketed ? close : flags;
    if (isBracketed) while (first > start && isDigit(BYTES[first - 1]!)) first--;
    let cpu = 0;
    let at = first;
    for (; isDigit(BYTES[at]!) && at - first < MOST_CPU_DIGITS; at++)
      cpu = (10 * cpu + BYTES[at]! - ZERO) | 0;
    if (at === first) return false;
    if (isBracketed ? at < close || first === start || BYTES[first - 1] !== OPEN : at === end) return false;
    if (!isBracketed) flags = at;
    this.cpu = cpu;
    this.context = flags + 2 < end ? CONTEXTS[BYTES[flags + 2]!]! : CONTEXT.unknown;
    return true;
  }
}
