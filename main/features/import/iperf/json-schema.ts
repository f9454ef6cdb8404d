// The parts of iperf3's JSON that are read. They vary with the version, so a part that does not fit counts as absent.
// Zod is not used, because each part that did not fit would cost it microseconds, and a file may have a million.
import { isDefined, isRecord } from '../../../../shared/base/collections';
import { asBoolean, asNumber } from '../../../../shared/base/scalars';
import { withoutDust } from '../reading';

/** Every key that is read. The parser keeps no other, and gives these in lower case. */
export const READ_KEYS = new Set(['event', 'data']);

type Reader<T> = (value: unknown) => T | undefined;
type Shape = Record<string, Reader<unknown>>;
type Parts<Of extends Shape, Needed extends keyof Of> = {
  [Key in keyof Of]: Key extends Needed ? NonNullable<ReturnType<Of[Key]>> : ReturnType<Of[Key]>;
};

/** An object does not fit without its `needed` parts. */
function object<Of extends Shape, Needed extends keyof Of & string = never>(
  shape: Of,
  ...needed: Needed[]
): Reader<Parts<Of, Needed>> {
  const keys = Object.keys(shape);
  for (const key of keys) READ_KEYS.add(key);
  return (value) => {
    if (!isRecord(value)) return undefined;
    const parts: Record<string, unknown> = {};
    for (const key of keys) parts[key] = shape[key]!(value[key]);
    return needed.every((key) => parts[key] !== undefined) ? (parts as Parts<Of, Needed>) : undefined;
  };
}

function list<T>(item: Reader<T>): (items: unknown) => T[] {
  return (items) => (Array.isArray(items) ? items.map(item).filter(isDefined) : []);
}

function between(least: number, most: number): Reader<number> {
  return (written) => {
    const number = asNumber(written);
    const value = typeof number === 'number' ? withoutDust(number) : NaN;
    return value >= least && value <= most ? value : undefined;
  };
}

/** The bounds keep sums and products finite. */
const [number, amount] = [between(-1e18, 1e18), between(0, 1e18)];

function flag(written: unknown): boolean | undefined {
  const value = number(written) ?? asBoolean(written);
  return typeof value === 'number' || typeof value === 'boolean' ? Boolean(value) : undefined;
}

function text(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined;
}

const report = object(
  {
    start: number,
    end: amount,
    bytes: amount,
    bits_per_second: amount,
    packets: amount,
    lost_percent: number,
    omitted: flag,
    /** Whether the end that wrote the file sends on this stream. */
    sender: flag,
  },
  'start',
  'end',
  'bits_per_second',
);

const start = object({
  connected: list(object({ local_host: text, remote_host: text })),
  version: text,
  cookie: text,
  timestamp: object({ timesecs: between(0, 1e11) }, 'timesecs'),
  connecting_to: object({}),
  accepted_connection: object({}),
  test_start: object({ duration: amount, reverse: flag, bidir: flag }),
});

const end = object({
  streams: list(object({ sender: report, receiver: report, udp: report })),
  sum: report,
  sum_sent: report,
  sum_received: report,
  sum_sent_bidir_reverse: report,
  sum_received_bidir_reverse: report,
});

export const readTest = object({
  start,
  intervals: list(object({ streams: list(report), sum: report }, 'sum')),
  end,
  error: text,
});

export type Report = NonNullable<ReturnType<typeof report>>;
export type JsonTest = NonNullable<ReturnType<typeof readTest>>;
