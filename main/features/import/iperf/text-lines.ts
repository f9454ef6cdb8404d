// What one line of iperf's text means. A line is found wherever it starts: after a time stamp, a title or a log's prefix.
import type { Row } from './streams';
import { BITS_PER_MBIT, type End } from './transfer';

export interface Address {
  readonly host: string;
  readonly port: number;
}

export interface RowLine {
  readonly kind: 'row';
  /** A stream's number, or SUM. */
  readonly id: string;
  /** iperf 2 stars the streams that run from the server to the client. */
  readonly starred: boolean;
  /** In a two-way iperf3 test, what this end is and does for the stream. */
  readonly role?: { readonly sends: boolean; readonly isClient: boolean };
  readonly countedBy?: End;
  readonly row: Row;
}

export interface ConnectionLine {
  readonly kind: 'connection';
  readonly version: 2 | 3;
  readonly id: string;
  readonly starred: boolean;
  readonly local: Address;
  readonly remote: Address;
  readonly mode?: 'reverse' | 'full-duplex';
}

export type Line =
  | RowLine
  | ConnectionLine
  | { readonly kind: 'client' | 'server'; readonly version: 2 | 3; readonly port?: number }
  | { readonly kind: 'server-report'; readonly id: string }
  | { readonly kind: 'error'; readonly message: string }
  | { readonly kind: 'sending-header' | 'reverse' | 'server-output' | 'done' | 'idle' };

export const NUMBER = String.raw`\d{1,15}(?:[.,]\d{1,9})?`;
const ID = String.raw`\[\s{0,4}(\*?)\s{0,4}(\d{1,9}|SUM)(?:-\d+)?\]`;
const ROW = new RegExp(
  String.raw`${ID}(?:\[([TR])X-([CS])\])?\s*(${NUMBER})\s*[-–]\s*(${NUMBER})\s*sec\s*` +
    String.raw`(${NUMBER})\s*([KMGT]?)Bytes\s*(${NUMBER})\s*([KMGT]?)(bit|Byte)s/sec(.*)`,
  'i',
);
const CONNECTION = new RegExp(
  String.raw`${ID} local ([^\s%]+)(?:%\S*)? port (\d+) connected (with|to) (\S+) port (\d+)(.*)`,
  'i',
);
const SERVER_REPORT = new RegExp(`${ID} Server Report`, 'i');

/** iperf counts bits in thousands and bytes in 1,024s. */
function bitsOf(amount: number, prefix: string, unit: string): number {
  const power = prefix === '' ? 0 : 'KMGT'.indexOf(prefix.toUpperCase()) + 1;
  return unit.toLowerCase() === 'bit' ? amount * 1000 ** power : amount * 8 * 1024 ** power;
}

export function numberOf(text = ''): number {
  return Number(text.includes(',') ? text.replace(',', '.') : text);
}

function significantDigits(text = ''): number {
  return text.replace(/\D/g, '').replace(/^0+/, '').length;
}

function readRow(match: RegExpExecArray): RowLine | undefined {
  const [, star, id = '', way, side, start, end] = match;
  const [data, dataPrefix = '', rate, prefix = '', unit = '', rest = ''] = match.slice(7);
  if (/\(omitted\)/i.test(rest)) return undefined;
  const [startS, endS] = [numberOf(start), numberOf(end)];
  // With a unit that is too large (-f g), the rate is rounded to "0.04" while the amount of data is not.
  const coarse = significantDigits(rate) < 2 && significantDigits(data) >= 2 && endS > startS;
  const bitsPerS = coarse
    ? bitsOf(numberOf(data), dataPrefix, 'byte') / (endS - startS)
    : bitsOf(numberOf(rate), prefix, unit);
  const loss = /(?:^|\s|ms)(-?\d{1,20})\s*\/\s*(\d{1,20})\s*\([^)]*(?:%|$)/.exec(rest);
  return {
    kind: 'row',
    id: id.toUpperCase(),
    starred: star === '*',
    role: way ? { sends: way.toUpperCase() === 'T', isClient: side?.toUpperCase() === 'C' } : undefined,
    countedBy: (['sender', 'receiver'] as const).find((word) => rest.toLowerCase().includes(word)),
    row: {
      startS,
      endS,
      throughputMbps: bitsPerS / BITS_PER_MBIT,
      ...(loss && { datagrams: { lost: Number(loss[1]), total: Number(loss[2]) } }),
    },
  };
}

function readConnection(match: RegExpExecArray): ConnectionLine {
  const [, star, id = '', localHost = '', localPort, word, remoteHost = '', remotePort, rest = ''] = match;
  return {
    kind: 'connection',
    version: word?.toLowerCase() === 'to' ? 3 : 2,
    id,
    starred: star === '*',
    local: { host: localHost, port: Number(localPort) },
    remote: { host: remoteHost, port: Number(remotePort) },
    mode: (['reverse', 'full-duplex'] as const).find((mode) => rest.includes(`(${mode})`)),
  };
}

/** Each pattern follows a word that it needs, since looking for a word is many times quicker than trying a pattern. */
const PATTERNS: readonly (readonly [string, RegExp, (match: RegExpExecArray) => Line | undefined])[] = [
  ['connected', CONNECTION, readConnection],
  ['report', SERVER_REPORT, ([, , id = '']) => ({ kind: 'server-report', id })],
  ['connecting', /Connecting to host \S+ port \d/i, () => ({ kind: 'client', version: 3 })],
  ['connection', /Accepted connection from \S+ port \d/i, () => ({ kind: 'server', version: 3 })],
  [
    'connecting',
    /Client connecting to \S+ (?:TCP|UDP) port (\d+)/i,
    ([, port]) => ({ kind: 'client', version: 2, port: Number(port) }),
  ],
  [
    'listening',
    /Server listening on (?:TCP|UDP) port (\d+)/i,
    ([, port]) => ({ kind: 'server', version: 2, port: Number(port) }),
  ],
  ['listening', /Server listening on \d/i, () => ({ kind: 'idle' })],
  ['reverse', /Reverse mode, remote host/i, () => ({ kind: 'reverse' })],
  [
    'interval',
    /^(?=.* Interval ).*( Cwnd| Write\/Err|(?:Bitrate|Bandwidth) Total Datagrams)/i,
    () => ({ kind: 'sending-header' }),
  ],
  ['output:', /Server output:/i, () => ({ kind: 'server-output' })],
  ['done.', /iperf Done\./i, () => ({ kind: 'done' })],
  [
    'iperf3:',
    /iperf3: (?:error - |(?=interrupt|the (?:client|server) has))(.+)/i,
    ([, message = '']) => ({ kind: 'error', message }),
  ],
  ['failed', /(?:tcp )?connect (?:to \S+ port \d+ )?failed.*/i, ([message]) => ({ kind: 'error', message })],
];

/** No line of iperf's is longer, and the patterns are spared whatever else a file holds. */
export const LONGEST_LINE = 1000;
const SHORTEST_LINE = 'iperf Done.'.length;

export function readLine(printed: string): Line | undefined {
  const start = printed.slice(0, LONGEST_LINE);
  const row = ROW.exec(start);
  if (row) return readRow(row);
  if (start.length < SHORTEST_LINE) return undefined;
  const lower = start.toLowerCase();
  const possible = PATTERNS.filter(([word]) => lower.includes(word));
  if (possible.length === 0) return undefined;
  const text = start.replace(/\s{2,}|[^\S ]/g, ' ').trim();
  for (const [, pattern, read] of possible) {
    const match = pattern.exec(text);
    if (match) return read(match);
  }
  return undefined;
}

/** The `--title` before a line. Clients that run at once and print to one file are told apart by it. */
export function titleOf(printed: string): string {
  if (!printed.includes(':  ')) return '';
  const match = /(?<!\S)(\S+): {2}(?:\[|Connecting|Reverse|iperf Done)/.exec(printed.slice(0, LONGEST_LINE));
  return match && !/\d:\d/.test(match[1]!) ? match[1]! : '';
}
