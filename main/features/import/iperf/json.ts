// iperf3's --json and --json-stream.
import { countUpTo } from '../../../../shared/base/text/count';
import { findDocuments, parsable, type JsonDocument } from './json-documents';
import { readTest } from './json-schema';
import { transfersOf } from './json-transfers';
import type { Transfer } from './transfer';

interface FoundTest extends JsonDocument {
  readonly format: string;
}

const STREAM = 'iperf3 JSON stream';
const LOOKS_LIKE_IPERF =
  /"(?:connected|bits_per_second|test_start)"|"version"\s*:\s*"iperf|"intervals"\s*:\s*\[\s*\]|"event"\s*:\s*"error"/i;

/** Adds an event to the test that is being streamed, or begins the next test with it. */
function addEvent(
  tests: FoundTest[],
  { to, fault, from, value: { data } }: JsonDocument,
  event: string,
): void {
  const last = tests.at(-1);
  const goesOn = last?.format === STREAM && event !== 'start' && !('end' in last.value);
  const test: FoundTest = goesOn ? tests.pop()! : { format: STREAM, from, to, value: { intervals: [] } };
  if (event === 'interval') (test.value.intervals as unknown[]).push(data);
  else if (['start', 'end', 'error'].includes(event)) test.value[event] = data;
  tests.push({ ...test, to, fault: test.fault?.kind === 'damaged' ? test.fault : fault });
}

function findTests(text: string): FoundTest[] {
  const tests: FoundTest[] = [];
  for (const document of findDocuments(text)) {
    const { from, to, value } = document;
    const isServerOutput = /Server JSON output:\s*$/.test(text.slice(Math.max(0, from - 40), from));
    if (typeof value.event === 'string') addEvent(tests, document, value.event.toLowerCase());
    else if (!isServerOutput && !/^\{\s*"event"/.test(text.slice(from, to)))
      tests.push({ ...document, format: 'iperf3 JSON' });
  }
  return tests.filter(({ from, to }) => LOOKS_LIKE_IPERF.test(text.slice(from, to)));
}

/** `rest` is the file with its JSON blanked, for the other readers. */
export function readJson(printed: string): { transfers: Transfer[]; rest: string } {
  const text = printed.includes('{') ? parsable(printed) : printed;
  const linesIn = (from: number, to: number): number => countUpTo(text.slice(from, to), '\n');
  const pieces: string[] = [];
  let [at, line] = [0, 0];
  const transfers = findTests(text).flatMap(({ format, from, to, value, fault }) => {
    const first = line + linesIn(at, from);
    const isCutOff = fault?.kind === 'cut off';
    // A document that is cut off may run on into other output, even within a line.
    const end = isCutOff ? Math.max(from, text.lastIndexOf('\n', fault.at - 1) + 1) : to;
    line = first + linesIn(from, end);
    pieces.push(text.slice(at, from), '\n'.repeat(line - first));
    at = end;
    const about = { format, lines: { from: first, to: first + linesIn(from, to - 1) + 1 } };
    const damage = fault?.kind === 'damaged' ? { line: first + linesIn(from, fault.at) + 1 } : undefined;
    const defect: Transfer['defect'] = isCutOff ? 'cut off' : damage;
    return transfersOf(readTest(damage ? {} : value)!, { ...about, defect });
  });
  return { transfers, rest: pieces.join('') + text.slice(at) };
}
