// Numbers as spreadsheets write them: with either decimal mark, grouped thousands and a unit behind.

export type DecimalMark = '.' | ',';

export interface Written {
  /** With its sign and marks, without spaces. */
  readonly digits: string;
  readonly exponent: string;
  readonly unit: string;
  /** The mark in 1,234 or 1.234, whose two readings are a thousand times apart. */
  readonly doubtfulMark?: DecimalMark;
}

const MISSING = /^(|[-–—?]+|n\/?a|#n\/a|n\.a\.|nan|null)$/i;
const NUMBER = /^([+-]?[.,]?\d(?:[\d.,]|[ '’](?=\d{3}(?!\d)))*)(e[+-]?\d{1,3})? ?([^\d.,+-]\D*)?$/i;
const TWO_READINGS = /^[+-]?[1-9]\d{0,2}([.,])\d{3}$/;

const LONGEST_NUMBER = 100;

export function isMissing(cell: string): boolean {
  return MISSING.test(cell);
}

/** Nearly every cell is a number like this, which has one reading and no unit. */
const PLAIN = /^(?![1-9]\d{0,2}[.,]\d{3}$)\d{1,20}(?:[.,]\d{1,30})?$/;
/** So many digits, and their power of ten, are exact in a double. One division then rounds as `Number` does. */
const EXACT_DIGITS = 15;
const ZERO = '0'.charCodeAt(0);

/** The value of a cell that is a plain number, and NaN for any other. Adding up its digits is the quickest way. */
export function plainValue(cell: string): number {
  if (!PLAIN.test(cell)) return NaN;
  if (cell.length > EXACT_DIGITS) return Number(cell.replace(',', '.'));
  let digits = 0;
  let scale = 0;
  for (let at = 0; at < cell.length; at++) {
    const digit = cell.charCodeAt(at) - ZERO;
    if (digit < 0) {
      scale = 1;
    } else {
      digits = 10 * digits + digit;
      scale *= 10;
    }
  }
  return scale === 0 ? digits : digits / scale;
}

function written(digits: string, exponent = '', unit = ''): Written {
  const doubtfulMark =
    exponent === '' ? (TWO_READINGS.exec(digits)?.[1] as DecimalMark | undefined) : undefined;
  return { digits, exponent, unit, doubtfulMark };
}

export function splitNumber(cell: string): Written | undefined {
  if (cell.length > LONGEST_NUMBER) return undefined;
  if (/^\d+(?:[.,]\d+)?$/.test(cell)) return written(cell);
  const text = cell.normalize('NFKC').replace(/\s+/g, ' ').replace(/^'/, '').replace(/^[−–]/, '-');
  const [, digits, exponent, unit] = NUMBER.exec(text) ?? [];
  return digits === undefined ? undefined : written(digits.replace(/[ '’]/g, ''), exponent, unit);
}

function otherMark(mark: DecimalMark): DecimalMark {
  return mark === '.' ? ',' : '.';
}

/** The decimal mark that a number shows by itself, if it does. */
export function markShownBy({ digits, doubtfulMark }: Written): DecimalMark | undefined {
  const marks = (digits.match(/[.,]/g) ?? []) as DecimalMark[];
  const last = marks.at(-1);
  if (last === undefined || doubtfulMark) return undefined;
  return marks.length > 1 && marks[0] === last ? otherMark(last) : last;
}

/** For a quantity that has no fractions, so that 1.234 is over a thousand. */
export function wholeNumberIn(cell: string): number | undefined {
  if (/^\d{1,15}$/.test(cell)) return Number(cell);
  const number = splitNumber(cell);
  if (number?.unit !== '') return undefined;
  const value = valueOf(number, markShownBy(number) ?? (number.digits.includes('.') ? ',' : '.'));
  return Number.isInteger(value) && Math.abs(value!) < 1e18 ? value : undefined;
}

/** Undefined if the other mark stands anywhere but between thousands. */
export function valueOf({ digits, exponent }: Written, mark: DecimalMark): number | undefined {
  const [whole = '', fraction = '', ...more] = digits.split(mark);
  const [first = '', ...groups] = whole.split(otherMark(mark));
  const isGrouped =
    groups.length === 0 || (/^[+-]?\d{1,3}$/.test(first) && groups.every((group) => group.length === 3));
  const value = Number(`${first}${groups.join('')}.${fraction}${exponent}`);
  return more.length === 0 && isGrouped && Number.isFinite(value) ? value : undefined;
}
