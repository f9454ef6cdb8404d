// What one trace may hold. Each limit has its row in docs/limits.md.
export const TRACE_LIMITS = {
  /** The size of its text, once unpacked or converted. */
  bytes: 4 * 2 ** 30,
  lineBytes: 2 ** 20,
  linesBetweenEvents: 200_000,
  /** Switches, wake-ups, migrations, and the entries and exits of interrupts. */
  events: 25_000_000,
  threads: 100_000,
  cpus: 4096,
} as const;

export const WHAT_AN_EVENT_NEEDS =
  'An event needs its CPU, a time in seconds with 6 or 9 decimals, and all its fields.';

/** Why a trace cannot be read. The message follows the file's name and a colon. */
export class BadTrace extends Error {
  constructor(
    message: string,
    /** Counted from 1. */
    readonly line?: number,
  ) {
    super(message);
  }
}
