import * as z from 'zod';
import { LIMITS } from '../../../shared/base/limits';
import type { Run } from '../../../shared/model/run';
import { runSchema } from '../../../shared/model/run-schema';
import { SESSION_FORMAT } from '../../../shared/model/session/lines';
import { faultIn, outlineSchema } from '../../../shared/model/session/schema';
import type { Session } from '../../../shared/model/session/session';
import { sessionFormatOf } from '../../../shared/model/session/signature';
import { fileError } from '../../platform/files/errors';
import { refuseIfShortOfMemory } from '../../platform/memory';
import { Seal } from './seal';

const headerSchema = z.object({ growing: z.boolean().optional(), session: outlineSchema });
const runLineSchema = z.object({ entry: z.int(), run: runSchema });

const [LINE_FEED, CARRIAGE_RETURN] = Buffer.from('\n\r');
const [QUOTE, BACKSLASH, COMMA, OPEN_LIST, END_LIST, OPEN_OBJECT, END_OBJECT] = Buffer.from('"\\,[]{}');
/** The heap that parsing and checking take for each value, and for each list or object. */
const HEAP_BYTES = { value: 32, group: 128 };
const BYTE_ORDER_MARK = Buffer.from('\uFEFF');
const SEAL_LINE = /^\{"sha256":(?:null|"([0-9a-f]{64})")\}$/;
const LONGEST_SEAL_BYTES = 80;
const SHORTEST_LINE_BYTES = '{"sha256":null}'.length;
/** A torn append may leave a few lines that are shorter than any whole one. Hashing millions would take many seconds. */
const MOST_SCRAPS = 1000;

interface Line {
  readonly number: number;
  readonly bytes: Buffer;
}

class Damage extends Error {}

function notJson(line: number): Damage {
  return new Damage(`line ${String(line)} is cut short or is not JSON`);
}

/** Lines are cut from the bytes, since a whole session can be longer than the longest string. */
function* linesOf(file: Buffer): Generator<Line> {
  let start = file.subarray(0, 3).equals(BYTE_ORDER_MARK) ? 3 : 0;
  for (let number = 1; start < file.length; number++) {
    const feed = file[start] === LINE_FEED ? start : file.indexOf(LINE_FEED!, start);
    const next = feed < 0 ? file.length : feed;
    const end = file[next - 1] === CARRIAGE_RETURN ? next - 1 : next;
    if (end > start) yield { number, bytes: file.subarray(start, end) };
    start = next + 1;
  }
}

/** Parsing a long line of brackets would take seconds and gigabytes, so its cost is first read off its bytes. */
function refuseIfTooCostly(json: Buffer, where: string): void {
  if (json.length > LIMITS.windowBytes) throw new Damage(`${where} is too long; the limit is 256 MiB`);
  let [depth, heapBytes, isInString] = [0, 0, false];
  for (let at = 0; at < json.length; at++) {
    const byte = json[at];
    if (byte === QUOTE) isInString = !isInString;
    else if (isInString) at += byte === BACKSLASH ? 1 : 0;
    else if (byte === COMMA) heapBytes += HEAP_BYTES.value;
    else if (byte === END_LIST || byte === END_OBJECT) depth--;
    else if (byte === OPEN_LIST || byte === OPEN_OBJECT) {
      heapBytes += HEAP_BYTES.group;
      if (++depth > LIMITS.nesting)
        throw new Damage(`${where} is nested too deeply; the limit is ${String(LIMITS.nesting)} levels`);
    }
  }
  refuseIfShortOfMemory('it', heapBytes);
}

function parseLine({ number, bytes }: Line, schema: z.ZodType): unknown {
  const where = `line ${String(number)}`;
  refuseIfTooCostly(bytes, where);
  let value: unknown;
  try {
    value = JSON.parse(bytes.toString());
  } catch {
    throw notJson(number);
  }
  const fault = faultIn(schema, value);
  if (fault) throw new Damage(`${where}: ${fault}`);
  return value;
}

function sealOn({ bytes }: Line): RegExpExecArray | null {
  return bytes.length <= LONGEST_SEAL_BYTES ? SEAL_LINE.exec(bytes.toString()) : null;
}

/** The number of the last line that a seal vouches for. */
function sealedUpTo(file: Buffer, growing: boolean): number {
  const seal = new Seal();
  let [sealed, last] = [0, 0];
  const scraps: number[] = [];
  let broken: Damage | undefined;
  for (const line of linesOf(file)) {
    if (broken) throw broken;
    if (line.bytes.length < SHORTEST_LINE_BYTES && scraps.push(line.number) > MOST_SCRAPS)
      throw notJson(scraps[0]!);
    last = line.number;
    const match = sealOn(line);
    if (!match) seal.add(line.bytes);
    else if (match[1] === undefined || match[1] === seal.sha256) sealed = line.number;
    else broken = new Damage(`what it holds does not match the checksum on line ${String(line.number)}`);
  }
  // A kill or a power cut tears only the last append to a growing file, and those cells can be run again.
  if (growing && sealed > 0) return sealed;
  if (broken) throw broken;
  if (sealed < last) throw new Damage('its end is missing');
  return sealed;
}

function parseFormat1(file: Buffer): Session {
  const lines = linesOf(file);
  const header = lines.next().value as Line;
  const { growing = false, session } = parseLine(header, headerSchema) as {
    growing?: boolean;
    session: Session;
  };
  const entries = session.entries.map((entry) => ({ ...entry, runs: [] as Run[] }));
  const sealed = sealedUpTo(file, growing);
  for (const line of lines) {
    if (line.number >= sealed) break;
    if (sealOn(line)) continue;
    const { entry, run } = parseLine(line, runLineSchema) as { entry: number; run: Run };
    const runs = entries[entry]?.runs;
    if (!runs) throw new Damage(`the run on line ${String(line.number)} belongs to no entry`);
    runs.push(run);
  }
  return { ...session, entries };
}

/** The session in a file's bytes. It throws if they are not one, are damaged, or are from a newer version. */
export function decodeSession(bytes: Uint8Array, fileName: string): Session {
  const format = sessionFormatOf(bytes);
  if (format === undefined) {
    const state = bytes.length === 0 ? 'is empty' : 'does not begin as a session does';
    throw new Error(`${fileName} ${state}: it is compressed, is damaged, or is not a SchedLab session.`);
  }
  if (format > SESSION_FORMAT) {
    throw new Error(
      `${fileName} is from a newer version of SchedLab: it has format ${String(format)}, and this version reads ` +
        `up to format ${String(SESSION_FORMAT)}. Update SchedLab to open it.`,
    );
  }
  try {
    return parseFormat1(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  } catch (error) {
    if (!(error instanceof Damage)) throw fileError('open', fileName, error);
    throw new Error(`${fileName} is damaged: ${error.message}. It has been left as it is.`, { cause: error });
  }
}
