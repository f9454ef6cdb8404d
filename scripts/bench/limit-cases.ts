// Files at the limits of docs/limits.md. The benchmark times them all, and the tests run some.
import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';

export interface LimitCase {
  /** A command and its options, after which the file is named. */
  readonly command: string;
  /** What the file holds or, as a number, how many zero bytes. */
  readonly content: () => string | Uint8Array | number;
  /** What the refusal must say. Without it, the command must succeed. */
  readonly says?: string;
  /** The seconds that a command which succeeds may take, if it has a target. */
  readonly withinS?: number;
}

const MIB = 2 ** 20;
const HEAP_FLAG = '--max-old-space-size=512';
const GIVE_UP_AFTER_MS = 60_000;

function times(count: number, piece: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => piece(index)).join('');
}

function of(command: string): (content: LimitCase['content'], says?: string) => LimitCase {
  return (content, says) => ({ command, content, says });
}

const [run, check, show, rerun, imported] = [of('run'), of('check'), of('show'), of('rerun'), of('import')];

const HOG = 'tasks: [{ name: a, kind: cpu }]\n';
const BRIEF = 'durationS: 0.01\nschedulers: NI\n';
const hogs = (count: number): string =>
  `${BRIEF}tasks:\n${times(count, (n) => `  - { name: t${String(n)}, kind: cpu }\n`)}`;
const sweep = (first: number, second: number): string =>
  `schedulers: N-WI\nsweep: [{ parameter: thresholdMs, from: 1, to: 99, points: ${String(first)} },
  { parameter: initialSleepAvgMs, from: 1, to: 999, points: ${String(second)} }]\n`;
const LAUGHS = `a0: &a0 [x]\n${times(12, (n) => `a${String(n + 1)}: &a${String(n + 1)} [${`*a${String(n)},`.repeat(9)}]\n`)}`;

const RUN = '"source":"simulated","status":"complete","warnings":[],"experiment":"a","repeat":0';

function session(runs: string, resolved: object = {}): string {
  const entries = [{ name: 'a', provenance: [], experiment: { text: '', resolved } }];
  const outline = { name: 'a', notes: '', entries, figures: [], view: {} };
  return `${JSON.stringify({ schedlab: 'session', format: 1, session: outline })}\n${runs}\n{"sha256":null}\n`;
}

const withTasks = (tasks: string, resolved?: object): string =>
  session(`{"entry":0,"run":{${RUN},"tasks":${tasks}}}`, resolved);

const BANNER = 'Connecting to host rx, port 5201\n';
const row = (stream: number | string, second: number, end = ''): string =>
  `[${String(stream).padStart(3)}] ${String(second)}.00-${String(second + 1)}.00 sec  112 MBytes   941 Mbits/sec    0    412 KBytes ${end}\n`;
const csvRow = (stream: number, second: number): string =>
  `20260101000000,192.0.2.1,5001,192.0.2.2,${String(40_000 + stream)},${String(stream)},${String(second)}.0-${String(second + 1)}.0,117625000,941000000\n`;
const DAY_S = 86_400;

/** As iperf3 3.12 prints it. */
function dayOfJson(): string {
  const intervals = Array.from({ length: DAY_S }, (_, second) => {
    const time = { start: second + 0.000123, end: second + 1.000123, seconds: 1.0000009536743164 };
    const sum = {
      ...time,
      bytes: 117_625_000,
      bits_per_second: 941_000_000.1234567,
      retransmits: 0,
      omitted: false,
      sender: true,
    };
    const tcp = { snd_cwnd: 421_888, snd_wnd: 3_145_728, rtt: 1234, rttvar: 123, pmtu: 1500 };
    return { streams: [{ socket: 5, ...sum, ...tcp }], sum };
  });
  return JSON.stringify({ start: { connected: [], version: 'iperf 3.12' }, intervals }, null, '\t');
}

function fullTable(): string {
  const rows = times(99_000, (n) => `${String(n)},measured,a,FALSE${',10.5'.repeat(36)}\n`);
  return `run,source,task,background,cpuShare${times(35, (n) => `,sweep_${String(n)}`)}\n${rows}`;
}

export const PAST_A_LIMIT: Readonly<Record<string, LimitCase>> = {
  'experiment: size': run(() => 2 ** 33, '4 MiB'),
  'experiment: gzip': run(() => gzipSync(HOG), 'compressed'),
  'experiment: lines': run(() => HOG + '\n'.repeat(4_000_000), '800,000'),
  'experiment: dashes': run(() => `tasks:\n${`-\n${' -\n'.repeat(999)}`.repeat(700)}`, '500,000'),
  'experiment: documents': run(() => '---\n'.repeat(300_000), '20,000 empty'),
  'experiment: keys': run(
    () => times(800, (n) => `k${String(n)}:\n${times(800, (key) => ` ${String(key)}:\n`)}`),
    '500,000',
  ),
  'experiment: lists': run(
    () => `tasks: [${`${'['.repeat(50)}${']'.repeat(50)},`.repeat(19_000)}]`,
    '500,000',
  ),
  'experiment: nesting': run(() => `tasks: ${'['.repeat(4_000_000)}`, '64 levels'),
  'experiment: values': run(() => `tasks: [${`[${'1,'.repeat(200)}],`.repeat(9000)}]`, '500,000'),
  'experiment: aliases of aliases': run(() => LAUGHS, '500,000'),
  'experiment: merges': run(
    () => `a: &a {${times(9000, (n) => `k${String(n)},`)}}\nb: [${'{<<: *a},'.repeat(9000)}]`,
    '500,000',
  ),
  'experiment: expanded text': run(() => `a: &a ${'x'.repeat(MIB)}\nb: [${'*a,'.repeat(9000)}]`, '500,000'),
  'experiment: tasks': run(() => hogs(100_000), 'limit is 20,000'),
  'experiment: tasks in JSON': run(
    () => `{"tasks":[${'{"name":"a","kind":"cpu"},'.repeat(20_001)}]}`,
    'limit is 20,000',
  ),
  'experiment: cells': run(() => HOG + sweep(10_000, 10_000), '1,000,000'),
  'experiment: task results': run(() => `${HOG}backgroundLoads: 20000\nrepeats: 100`, '5,000,000'),
  'experiment: swept steps': run(
    () => `tasks: [{ name: a, kind: periodic, steps: [&s { runMs: 1, sleepMs: 1 }${', *s'.repeat(9000)}] }]
sweep: { parameter: runMs, from: 1, to: 2, points: 9000 }`,
    '5,000,000',
  ),
  'experiment: events of a run': run(
    () => 'tasks: [{ name: a, kind: periodic, runMs: 1e-6, periodMs: 2e-6 }]',
    '10,000,000,000.',
  ),
  'experiment: memory for its runs': run(
    () => BRIEF + HOG + 'backgroundLoads: 400\nrepeats: 10000',
    'more memory',
  ),
  'experiment: cells of the advisor': of('advise')(
    () => 'tasks: { name: a, kind: receiver }\nrepeats: 10000\nbackgroundLoads: [0, 1, 2, 3, 4, 5, 6, 7, 8]',
    'advisor would need',
  ),
  'testbed: size': check(() => 2 ** 33, '4 MiB'),
  'testbed: gzip': check(() => gzipSync('sender: a'), 'compressed'),
  'testbed: aliases of aliases': check(() => LAUGHS, '500,000'),
  'session: size': show(() => 2 ** 31, '2 GiB'),
  'session: size for the heap': show(() => 2 ** 30, 'more memory'),
  'session: gzip': show(() => gzipSync(session('')), 'compressed'),
  'session: its experiment': rerun(
    () =>
      withTasks('[]', { tasks: [{ name: 'a', kind: 'cpu' }], repeats: 10_000, backgroundLoads: [20_000] }),
    'task results',
  ),
  'import: size': imported(() => 2 ** 33, '64 MiB'),
  'import: gzip': imported(() => gzipSync(BANNER), 'compressed'),
  'import: lines': imported(() => '\r'.repeat(60 * MIB), '5,000,000'),
  'import: lines of text': imported(() => row(5, 0).slice(0, 50).concat('\n').repeat(1_000_001), '1,000,000'),
  'import: JSON values': imported(() => `{"intervals":[${'0,'.repeat(30 * MIB)}`, '4,000,000'),
  'import: escapes in JSON': imported(() => `{"connected":"${'\\"'.repeat(30 * MIB)}`, '4,000,000'),
  'import: JSON objects': imported(() => `{"intervals":[${'{},'.repeat(20 * MIB)}`, '1,000,000'),
  'import: JSON documents': imported(() => '{"a":1}'.repeat(8 * MIB), '200,000'),
  'import: tests': imported(() => (BANNER + row(5, 0)).repeat(200_001), '200,000'),
  'import: streams of a test': imported(() => times(2000, (n) => csvRow(n, 0)), '1,024'),
  'table: rows': imported(() => `load,throughput\n${'1,941\n'.repeat(200_001)}`, '200,000'),
  'table: columns': imported(() => `load,throughput${',x'.repeat(20_000)}\n1,941\n`, '16,384'),
  'table: cells': imported(
    () => `throughput${',x'.repeat(999)}\n${`1${',1'.repeat(999)}\n`.repeat(30_000)}`,
    '4,000,000',
  ),
};

/** What people really bring, and the worst shapes that no limit refuses. */
export const WITHIN_THE_LIMITS: Readonly<Record<string, LimitCase>> = {
  'experiment: 20,000 tasks': run(() => hogs(20_000)),
  'experiment: 20,000 tasks from one anchor': run(
    () =>
      `${BRIEF}tasks:\n- &t { name: t, kind: cpu }\n${times(19_999, (n) => `- { <<: *t, name: t${String(n)} }\n`)}`,
  ),
  'experiment: ten hours': run(
    () => 'durationS: 36000\nschedulers: O-WI\ntasks: [{ name: a, kind: receiver }]',
  ),
  'experiment: 100,000 cells': run(
    () => `durationS: 0.01\nbackgroundLoads: 2\ntasks: [{ name: a, kind: receiver }]\n${sweep(1000, 100)}`,
  ),
  'experiment: unknown keys': run(() => times(20_000, (n) => `k${String(n)}: 1\n`), 'tasks is missing'),
  'experiment: wrong steps': run(
    () => `s: &s [${'{},'.repeat(9999)}]\ntasks: [${'{ name: a, kind: periodic, steps: *s },'.repeat(45)}]`,
    'runMs is missing',
  ),
  'experiment: brackets': run(
    () => `tasks: [${`${'['.repeat(7)}${']'.repeat(7)},`.repeat(20_000)}]`,
    'tasks[0]',
  ),
  'experiment: commas': run(() => `tasks: [${`[${','.repeat(19_000)}],`.repeat(26)}]`, 'not valid YAML'),
  'experiment: closing brackets': run(() => ']'.repeat(700_000), 'not valid YAML'),
  'experiment: digits': run(() => `${HOG}seed: ${'1'.repeat(4_000_000)}x`, 'seed is'),
  'experiment: spaces': run(() => `${HOG}seed: "a${' '.repeat(4_000_000)}b\n c"`, 'seed is'),
  'experiment: one key': run(() => `${HOG}? ${'k'.repeat(4_000_000)}`, 'not a known key'),
  'testbed: CPU lists': check(
    () => `sender: a\nreceiver: { host: b, cpu: "${'0-8191,'.repeat(140_000)}x" }`,
    'receiver.cpu',
  ),
  'session: wrong tasks': show(() => withTasks(`[${'0,'.repeat(5_000_000)}0]`), 'tasks[0]'),
  'session: short lines': show(() => session('x\n'.repeat(2_000_000)), 'line 2'),
  'import: a day of JSON, saved': of('import --out session')(dayOfJson),
  'import: a day of JSON, cut off, with a NaN': imported(() =>
    dayOfJson().slice(0, -999).replace('1234,', 'nan,'),
  ),
  'import: a day of text, 8 streams, CRLF': imported(() =>
    times(DAY_S, (second) => times(8, (n) => row(n + 5, second)) + row('SUM', second))
      .replaceAll('  ', ' ')
      .replaceAll('\n', '\r\n'),
  ),
  'import: a day of CSV, 8 streams': imported(() =>
    times(DAY_S, (second) => times(8, (n) => csvRow(n + 3, second))),
  ),
  'import: 100,000 tests': imported(() => (BANNER + row(5, 0) + row(5, 0, 'receiver')).repeat(100_000)),
  'import: 20,000 titles': imported(() =>
    times(20_000, (n) => `t${String(n)}:  ${BANNER}t${String(n)}:  ${row(5, 0, 'receiver')}`),
  ),
  'import: zeros and bytes': imported(() => Buffer.alloc(60 * MIB, 'a\0\0\xff\xfe', 'latin1'), 'not text'),
  'import: commas': imported(() => ','.repeat(60 * MIB), 'not iperf output'),
  'import: nesting': imported(() => `{"connected":${'['.repeat(20 * MIB)}`, 'cut off'),
  'import: keys': imported(
    () => `{"connected":1${times(3_900_000, (n) => `,"${n.toString(36)}_":1`)}}`,
    'damaged',
  ),
  'import: empty intervals': imported(
    () => `{"connected":1,"intervals":[{"streams":[${'{},'.repeat(490_000)}{}]}]}`,
    'no measurement',
  ),
  'import: words in JSON': imported(() => `{"connected":[${'a '.repeat(30 * MIB)}]}`, 'damaged'),
  'import: long words': imported(
    () => `[ 5] local ${'a'.repeat(900)} Server output:\n`.repeat(60_000),
    'not iperf output',
  ),
  'table: 200,000 rows': imported(
    () => `scheduler,load,throughput,cpu share,reinsertions\n${'N-WI 5,8,109.5,0.195,104\n'.repeat(200_000)}`,
  ),
  'table: 4,000,000 cells': { ...imported(fullTable), withinS: 8 },
  'table: 4,000,000 cells, the last wrong': imported(
    () => `${fullTable().trimEnd()}.5.x`,
    'must be a number',
  ),
  'table: quotation marks': imported(() => `load,throughput\n1,"${'a"'.repeat(30 * MIB)}`, 'not closed'),
  'table: a long line': imported(() => `load,throughput\n1,${'1'.repeat(60 * MIB)}`, 'must be a number'),
  'table: empty lines': imported(() => `load,throughput\n1,941${'\n'.repeat(3_900_000)}`),
};

/** Runs the built command line on the case's file, in a heap of 512 MB. `fault` says what it did wrong, if anything. */
export function tryCase({ command, content, says }: LimitCase): { ms: number; fault?: string } {
  const folder = mkdtempSync(join(tmpdir(), 'schedlab-limits-'));
  try {
    const [file, made] = [join(folder, 'file'), content()];
    writeFileSync(file, typeof made === 'number' ? '' : made);
    if (typeof made === 'number') truncateSync(file, made);
    const start = performance.now();
    const result = spawnSync(
      process.execPath,
      [HEAP_FLAG, resolve('dist/main/cli.cjs'), ...command.split(' '), file],
      {
        cwd: folder,
        encoding: 'utf8',
        stdio: ['ignore', 'ignore', 'pipe'],
        timeout: GIVE_UP_AFTER_MS,
        killSignal: 'SIGKILL',
      },
    );
    return { ms: performance.now() - start, fault: faultIn(result, says) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function faultIn({ status, signal, stderr }: SpawnSyncReturns<string>, says?: string): string | undefined {
  const isClear = !/^\s+at /m.test(stderr) && stderr.length < 10_000 && stderr.includes(says ?? '');
  return isClear && status === (says === undefined ? 0 : 1)
    ? undefined
    : `It ended with ${String(status ?? signal)}: ${stderr.slice(0, 400)}`;
}
