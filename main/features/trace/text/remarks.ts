// The lines of a trace that are not events: its header, and its notes of what was lost.
import { BYTES } from './cursor';

const BUFFER_COUNTS = /^\W*entries-in-buffer\/entries-written: (\d+)\/(\d+)/;
const CPU_COUNT = /^\W*cpus=(\d+)$|#P:(\d+)/;
/** tracefs writes the first form, and trace-cmd the second. Either may lack the number. */
const LOSS = /^\s*CPU: ?\d+ \[(?:LOST (?:(\d+) )?EVENTS|(?:(\d+) )?EVENTS DROPPED)\]$/;
const OWN_HEADER = /^# (Simulated|Measured|Imported) by SchedLab/;
const SCHEDULER_EVENT = /: +(?:sched:)?sched_(?:switch|waking|wakeup|wakeup_new): /;

const MARKS = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(':=#'.includes(String.fromCharCode(byte))),
);

/** Each of those lines has one of the `MARKS`. Most lines of a call chain have none, and so need no decoding. */
export function mayBeRemark(start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (MARKS[BYTES[at]!]) return true;
  return false;
}

export class Remarks {
  cpus = 0;
  /** How many events the kernel's buffers held, and how many were written to them. */
  buffered: { readonly held: number; readonly written: number } | undefined;
  isOfTraceCmd = false;
  /** What SchedLab's own export says of its run: "Simulated". */
  exportedFrom: string | undefined;
  /** The number of events in each loss. It is NaN where the trace does not say. */
  readonly losses: number[] = [];
  damagedLines = 0;
  firstDamagedLine = 0;

  /** Takes in a line that is no event, and returns whether events are missing there. */
  tellsOfLoss(text: string, line: number): boolean {
    const [loss, counts, cpus] = [LOSS.exec(text), BUFFER_COUNTS.exec(text), CPU_COUNT.exec(text)];
    if (counts) this.buffered ??= { held: Number(counts[1]), written: Number(counts[2]) };
    if (cpus) this.cpus ||= Number(cpus[1] ?? cpus[2]);
    if (cpus?.[1]) this.isOfTraceCmd = true;
    this.exportedFrom ??= OWN_HEADER.exec(text)?.[1];
    const isDamaged = !text.startsWith('#') && SCHEDULER_EVENT.test(text);
    if (isDamaged) this.noteDamage(line);
    if (loss) this.losses.push(Number(loss[1] ?? loss[2]));
    return isDamaged || loss !== null;
  }

  /** perf prints a loss in the columns of an event: `PERF_RECORD_LOST lost 12`. */
  noteLossRecord(text: string): void {
    this.losses.push(Number(/lost (\d+)/.exec(text)?.[1]));
  }

  noteDamage(line: number): void {
    this.damagedLines++;
    this.firstDamagedLine ||= line;
  }
}
