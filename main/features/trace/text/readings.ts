// What the fields of a switch, a wake-up or a migration say. A host's threads take the same turns over and over, so most
// lines repeat the fields of an earlier one. Recognising those takes far less time than reading them again.
import { EVENT } from '../event-log';
import { Text, VIEW } from './cursor';
import { LINE } from './event-names';
import type { Fields } from './fields';
import { Named, type Threads } from './threads';

const SLOT_BITS = 14;
/** The golden ratio of 2 ** 32 spreads similar texts over the slots. */
const HASH_FACTOR = 0x9e3779b1;

export class Reading {
  kind: number = LINE.other;
  readonly text = new Text('');
  /** These mean what they do in `Fields`. */
  readonly previous = new Named();
  leaves = 0;
  readonly thread = new Named();
  target = 0;
}

function slotOf({ start, at: end }: Fields): number {
  let hash = 0;
  for (let from = start; from < end; from += 8) {
    const at = Math.min(from, end - 8);
    hash = Math.imul(hash ^ VIEW.getInt32(at, true), HASH_FACTOR);
    hash = Math.imul(hash ^ VIEW.getInt32(at + 4, true), HASH_FACTOR);
  }
  return hash >>> (32 - SLOT_BITS);
}

export class Readings {
  /** Each slot holds the latest reading whose text hashes to it. */
  private readonly slots = new Array<Reading | undefined>(1 << SLOT_BITS).fill(undefined);

  constructor(private readonly threads: Threads) {}

  /** It is undefined if the fields are damaged, and holds only until the next call. */
  of(kind: number, fields: Fields): Reading | undefined {
    const reading = (this.slots[slotOf(fields)] ??= new Reading());
    const isKnown = reading.kind === kind && reading.text.equals(fields.start, fields.at);
    return isKnown || this.fill(reading, kind, fields) ? reading : undefined;
  }

  private fill(reading: Reading, kind: number, fields: Fields): boolean {
    const { start, at: end } = fields;
    const isSwitch = kind === LINE.switch;
    if (
      !(isSwitch
        ? fields.readSwitch()
        : kind === EVENT.migrate
          ? fields.readMigration()
          : fields.readWakeup())
    )
      return false;
    reading.kind = kind;
    reading.text.copy(VIEW, start, end);
    reading.leaves = fields.leaves;
    reading.target = fields.target;
    if (isSwitch) this.threads.identify(fields.previous, reading.previous);
    this.threads.identify(fields.thread, reading.thread);
    return true;
  }
}
