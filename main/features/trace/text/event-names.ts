import { EVENT } from '../event-log';
import { BYTES, SPACE, Text, type Cursor } from './cursor';

/** The kinds of line that are not one `EVENT` each. */
export const LINE = { switch: -1, rename: -2, mark: -3, loss: -4, other: -5 } as const;

const KINDS: readonly (readonly [subsystem: string, name: string, kind: number])[] = [
  ['sched', 'sched_switch', LINE.switch],
  ['sched', 'sched_stat_runtime', LINE.other],
  ['sched', 'sched_waking', EVENT.waking],
  ['sched', 'sched_wakeup', EVENT.wakeup],
  ['irq', 'softirq_entry', EVENT.softirqEntry],
  ['irq', 'softirq_exit', EVENT.softirqExit],
  ['sched', 'sched_migrate_task', EVENT.migrate],
  ['sched', 'sched_wakeup_new', EVENT.wakeupNew],
  ['irq', 'irq_handler_entry', EVENT.irqEntry],
  ['irq', 'irq_handler_exit', EVENT.irqExit],
  ['task', 'task_rename', LINE.rename],
  ['ftrace', 'tracing_mark_write', LINE.mark],
];

interface Name {
  readonly text: Text;
  readonly kind: number;
}

/** The commonest come first. */
const PLAIN: readonly Name[] = KINDS.map(([, name, kind]) => ({ text: new Text(`${name}:`), kind }));
const OF_PERF: readonly Name[] = [
  ...KINDS.map(([subsystem, name, kind]) => ({ text: new Text(`${subsystem}:${name}:`), kind })),
  { text: new Text('PERF_RECORD_LOST'), kind: LINE.loss },
];

function nameAt(line: Cursor, names: readonly Name[]): Name | undefined {
  for (let index = 0; index < names.length; index++)
    if (line.beginsWith(names[index]!.text)) return names[index];
  return undefined;
}

export class EventNames {
  /** Whether the last known name followed that of its subsystem, as perf writes it. */
  areOfPerf = false;

  /** Takes the event's name off the start of the cursor, and gives its kind. */
  read(line: Cursor): number {
    let name = nameAt(line, this.areOfPerf ? OF_PERF : PLAIN);
    if (!name && (name = nameAt(line, this.areOfPerf ? PLAIN : OF_PERF))) this.areOfPerf = !this.areOfPerf;
    const { at: end } = line;
    let start = line.start + (name?.text.length ?? 0);
    while (start < end && BYTES[start] !== SPACE) start++;
    while (start < end && BYTES[start] === SPACE) start++;
    line.start = start;
    return name?.kind ?? LINE.other;
  }
}
