// Reads a line backward from its end. A thread's name may hold anything, so only what follows it can be trusted.
import { TRACE_LIMITS } from '../limits';

export const SPACE = 0x20;
const MINUS = 0x2d;
export const DOT = 0x2e;
export const ZERO = 0x30;
export const COLON = 0x3a;
export const OPEN = 0x5b;
export const CLOSE = 0x5d;

/** So much of a trace is read at a time. It stays in the processor's cache. */
export const PIECE_BYTES = 64 * 1024;
/**
 * Every line is read here, and every position counts from its start. V8 reads a buffer that is a constant three times as
 * fast as one that is passed around. Parsers can share it, because none leaves anything in it between calls.
 */
export const BYTES = Buffer.alloc(TRACE_LIMITS.lineBytes + PIECE_BYTES);
export const VIEW = new DataView(BYTES.buffer);

/** What `number` gives where there is none. It is an integer, since NaN would slow all arithmetic on the results. */
export const NO_NUMBER = -(2 ** 30);
const MOST_DIGITS = 9;

export function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}

/**
 * Some text to look for. It is compared eight bytes at a time, as floating-point numbers. The rare bytes that make a NaN
 * never match, so a name that has them is read anew each time.
 */
export class Text {
  length = 0;
  lastByte = 0;
  /**
   * The last eight bytes come first, and the first eight last, so two may overlap. A shorter text is kept likewise in
   * fours, or else as single bytes.
   */
  private readonly words = [NaN];

  constructor(text: string) {
    const bytes = Buffer.from(text);
    this.copy(new DataView(bytes.buffer), bytes.byteOffset, bytes.byteOffset + bytes.length);
  }

  /** It becomes the text that the view has there. */
  copy(view: DataView, start: number, end: number): void {
    const { words } = this;
    this.length = end - start;
    this.lastByte = end > start ? view.getUint8(end - 1) : 0;
    let index = 0;
    if (this.length < 4) for (let at = end - 1; at >= start; at--) words[index++] = view.getUint8(at);
    else if (this.length < 8)
      [words[0], words[1]] = [view.getInt32(end - 4, true), view.getInt32(start, true)];
    else
      for (let at = end; at > start; at -= 8) words[index++] = view.getFloat64(Math.max(at - 8, start), true);
  }

  /** The text must fit into `BYTES` from `start`. */
  isAt(start: number): boolean {
    const { words, length } = this;
    let index = 0;
    if (length < 4) {
      for (let at = start + length - 1; at >= start; at--) if (BYTES[at] !== words[index++]) return false;
      return true;
    }
    if (length < 8)
      return VIEW.getInt32(start + length - 4, true) === words[0] && VIEW.getInt32(start, true) === words[1];
    for (let at = start + length - 8; at > start; at -= 8)
      if (VIEW.getFloat64(at, true) !== words[index++]) return false;
    return VIEW.getFloat64(start, true) === words[index];
  }

  equals(start: number, end: number): boolean {
    return this.length === end - start && this.isAt(start);
  }
}

/** The bytes from `start` up to `at` have yet to be read. */
export class Cursor {
  start = 0;
  at = 0;

  span(start: number, end: number): void {
    this.start = start;
    this.at = end;
  }

  /** Whether what has yet to be read begins with the text. */
  beginsWith(text: Text): boolean {
    return this.start + text.length <= this.at && text.isAt(this.start);
  }

  /** Passes the text if it stands just before the cursor. */
  skip(text: Text): boolean {
    const from = this.at - text.length;
    if (from < this.start || !text.isAt(from)) return false;
    this.at = from;
    return true;
  }

  skipByte(byte: number): boolean {
    if (this.at <= this.start || BYTES[this.at - 1] !== byte) return false;
    this.at--;
    return true;
  }

  /** Goes back to just after the nearest such byte, or else to the start. */
  backTo(byte: number): void {
    const { start } = this;
    let { at } = this;
    while (at > start && BYTES[at - 1] !== byte) at--;
    this.at = at;
  }

  /** Passes the nearest place where the text stands, and all that follows it. */
  seek(text: Text): boolean {
    const last = text.lastByte;
    for (this.backTo(last); this.at > this.start; this.backTo(last)) {
      if (this.skip(text)) return true;
      this.at--;
    }
    return false;
  }

  /** Passes a whole number of up to nine digits. */
  number(): number {
    const { at: end } = this;
    const start = Math.max(this.start, end - MOST_DIGITS);
    let at = end;
    let value = 0;
    for (let weight = 1; at > start; at--, weight = Math.imul(weight, 10)) {
      const digit = BYTES[at - 1]! - ZERO;
      if (digit < 0 || digit > 9) break;
      value += digit * weight;
    }
    this.at = at;
    return at === end ? NO_NUMBER : value;
  }

  signedNumber(): number {
    const value = this.number();
    return value !== NO_NUMBER && this.skipByte(MINUS) ? -value : value;
  }
}
