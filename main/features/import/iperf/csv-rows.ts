// One line of iperf 2's `-y C`: time, two addresses with their ports, stream, interval, bytes and bits per second.
import Papa from 'papaparse';
import { refuseIfPast } from '../reading';
import { plainValue, wholeNumberIn } from '../table/numbers';
import type { Row } from './streams';
import { LONGEST_LINE, NUMBER, numberOf, type Address } from './text-lines';
import { BITS_PER_MBIT, type End } from './transfer';

export interface CsvRow {
  readonly lineNumber: number;
  /** On the writer's clock, whose zone is not known. Version 2.1.8 gives no time without `-i`. */
  readonly timeS?: number;
  /** Source and destination from 2.1 on; before that, local and remote. */
  readonly addresses: readonly [Address, Address];
  readonly id: number;
  readonly isSum: boolean;
  /** Known only from a header, or from UDP's columns. */
  readonly countedBy?: End;
  readonly bytes: number;
  readonly row: Row;
}

const INTERVAL = new RegExp(`^(${NUMBER}) ?[-–] ?(${NUMBER})$`);
/** An address has two points or colons, or more. */
const ADDRESS = /^[\da-f]*([.:])[\da-f]*\1[\da-f.:]*(%\w+)?$/i;
/** The end of an address, a port and the start of the next address, or a header. It captures what divides the cells. */
const CSV_LINE =
  /[.:][\da-f]*[.:][\da-f]*(?:%\w+)?[" ]*([,;\t|])[" ]*\d[^;\t|]{0,7}?[" ]*\1[" ]*[\da-f]*[.:]|transferid[" ]*([,;\t|])/i;
/** A row whose address or port is damaged still has its time and its interval. */
const STAMPED_ROW = /^\d{14},(?:[^,]{0,50},){5}[\d.]{1,20}-/;
const DELIMITERS = [',', ';', '\t', '|'];
const ROW_CELLS = 9;

function timeOf(stamp: string): number | undefined {
  const match = /(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)/.exec(stamp);
  if (!match || match[1] === '1970' || match[1] === '1969') return undefined;
  const part = (index: number): number => plainValue(match[index]!);
  return Date.UTC(part(1), part(2) - 1, part(3), part(4), part(5), part(6)) / 1000;
}

/** The file may have been through a spreadsheet. */
function cellsOf(line: string, delimiter: string): string[] {
  const quoted =
    line.includes('"') &&
    Papa.parse<string[]>(line.replace(/ +"/g, '"'), { delimiter, newline: '\n' }).data[0];
  return (quoted || line.split(delimiter)).map((cell) => cell.trim());
}

/**
 * After the rate, UDP has the jitter, the lost and total datagrams, and the loss in percent. A sender's total is -1.
 * Cells that do not agree with each other are a script's own readings.
 */
function readUdp([jitter = '', lost, total, percent = '']: readonly string[]): Pick<CsvRow, 'countedBy'> &
  Pick<Row, 'datagrams'> {
  const datagrams = { lost: Number(lost), total: Number(total) };
  if (!/^\d+[.,]\d+$/.test(jitter) || !Object.values(datagrams).every(Number.isInteger)) return {};
  if (datagrams.total < 0) return { countedBy: 'sender' };
  const expected = (100 * datagrams.lost) / Math.max(1, datagrams.total);
  if (percent === '' || !(Math.abs(numberOf(percent) - expected) < 0.5)) return {};
  return numberOf(jitter) > 0 || datagrams.lost > 0 ? { countedBy: 'receiver', datagrams } : {};
}

/** Undefined unless the data, the time and the rate agree. A rate that has lost a digit is ten times too low. */
function readRates(cells: readonly string[]): Pick<CsvRow, 'countedBy' | 'bytes' | 'row'> | undefined {
  // From 2.2 on, the start and the end have a column each.
  const joined = INTERVAL.test(cells[0] ?? '') ? cells : [cells.slice(0, 2).join('-'), ...cells.slice(2)];
  const [, start, end] = INTERVAL.exec(joined[0]!) ?? [];
  // A script may have put readings of its own behind the rate. Grouped thousands begin with three digits at most.
  const rate = joined[2]?.replace(/^(0|\d{4,})[\s,;|].*/, '$1');
  const [bytes = -1, bitsPerS = -1] = [joined[1] ?? '', rate ?? ''].map(wholeNumberIn);
  if (end === undefined || bytes < 0 || bitsPerS < 0) return undefined;
  const [startS, printedEndS] = [numberOf(start), numberOf(end)];
  // Times are rounded to 0.1 s, but the data and the rate give the exact one.
  const exactS = (8 * bytes) / bitsPerS;
  if (exactS > 5 * (printedEndS - startS + 0.1)) return undefined;
  const endS =
    Math.abs(startS + exactS - printedEndS) < 0.11 ? Math.round(1e4 * (startS + exactS)) / 1e4 : printedEndS;
  const { countedBy, datagrams } = readUdp(joined.slice(3));
  return { countedBy, bytes, row: { startS, endS, throughputMbps: bitsPerS / BITS_PER_MBIT, datagrams } };
}

/** `cells` begin with the time. */
function readRow(
  cells: readonly string[],
  lineNumber: number,
  headerEnd: End | undefined,
): CsvRow | undefined {
  const [portA, portB, id] = [2, 4, 5].map((index) => wholeNumberIn(cells[index] ?? ''));
  const rates = readRates(cells.slice(6));
  if (!rates || portA === undefined || portB === undefined || id === undefined) return undefined;
  const addresses = [
    { host: cells[1]!, port: portA },
    { host: cells[3]!, port: portB },
  ] as const;
  const { row, bytes, countedBy = headerEnd } = rates;
  return { lineNumber, timeS: timeOf(cells[0]!), addresses, id, isSum: id < 0, countedBy, bytes, row };
}

/** `damaged` are the lines that begin like a row and cannot be read. */
export function readCsvRows(lines: readonly string[]): { rows: CsvRow[]; damaged: number[] } {
  const [rows, damaged]: [CsvRow[], number[]] = [[], []];
  const addDamaged = (line: number): void => refuseIfPast(damaged.push(line), 'records', 'damaged rows');
  let headerEnd: End | undefined;
  lines.forEach((line, lineNumber) => {
    const match =
      line.length <= LONGEST_LINE && DELIMITERS.some((mark) => line.includes(mark)) && CSV_LINE.exec(line);
    if (!match) return STAMPED_ROW.test(line) ? addDamaged(lineNumber) : undefined;
    const cells = cellsOf(line, match[1] ?? match[2]!);
    if (match[2])
      headerEnd = /readcnt/i.test(line) ? 'receiver' : /tcpretry|writecnt/i.test(line) ? 'sender' : undefined;
    const beginsRow = (_: string, at: number): boolean =>
      ADDRESS.test(cells[at + 1] ?? '') && ADDRESS.test(cells[at + 3] ?? '');
    // A script may have put labels of its own in front, or have run several rows together.
    const at = cells.findIndex(beginsRow);
    if (at < 0) return;
    const row =
      cells.findLastIndex(beginsRow) < at + ROW_CELLS - 1 && readRow(cells.slice(at), lineNumber, headerEnd);
    if (row) rows.push(row);
    else addDamaged(lineNumber);
  });
  return { rows, damaged };
}
