// The built command line at its limits, in a heap of 512 MB. `npm run bench -- limits` runs and times every case.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { IMPORT_LIMITS } from '../../main/features/import/limits';
import { TRACE_LIMITS } from '../../main/features/trace/limits';
import { PAST_A_LIMIT, tryCase, WITHIN_THE_LIMITS } from '../../scripts/bench/limit-cases';
import { formatCount } from '../../shared/base/format';
import { LIMITS } from '../../shared/base/limits';
import { formatProblems } from '../../shared/base/problems';
import { readExperiment } from '../../shared/model/experiment/text';
import { CLI, schedlab } from '../support/cli';
import { importText } from '../support/imports';
import { scratchFolder } from '../support/sessions';

test.each([
  'experiment: size',
  'experiment: lines',
  'experiment: keys',
  'experiment: lists',
  'experiment: dashes',
  'experiment: documents',
  'experiment: nesting',
  'experiment: values',
  'experiment: expanded text',
  'experiment: cells',
  'experiment: cells of the advisor',
  'experiment: events of a run',
  'experiment: memory for its runs',
  'testbed: aliases of aliases',
  'session: gzip',
  'session: size',
  'session: its experiment',
  'import: lines',
  'import: streams of a test',
  'table: rows',
  'table: columns',
])('past a limit, the refusal names it: %s', (name) => {
  expect(tryCase(PAST_A_LIMIT[name]).fault).toBeUndefined();
});

test.each(['experiment: digits', 'session: wrong tasks', 'session: short lines', 'testbed: CPU lists'])(
  'an awkward shape is refused clearly: %s',
  (name) => {
    expect(tryCase(WITHIN_THE_LIMITS[name]).fault).toBeUndefined();
  },
);

test('each test of a log with titles keeps its own lines, and not those before it', () => {
  const own = (title) =>
    `${title}:  Connecting to host rx, port 5201\n${title}:  [  5] 0.00-1.00 sec 112 MBytes 941 Mbits/sec receiver`;
  const { runs } = importText(['a', 'b', 'c'].map(own).join('\n'));
  expect(runs.map((run) => run.rawOutput[0].text)).toEqual(['a', 'b', 'c'].map(own));
});

test('the manual has every limit', () => {
  const manual = readFileSync('docs/limits.md', 'utf8');
  const tables = [LIMITS, IMPORT_LIMITS, TRACE_LIMITS];
  for (const [name, limit] of tables.flatMap(Object.entries)) {
    const mib = Math.round(limit / 2 ** 20);
    const size = mib >= 1024 ? `${mib / 1024} GiB` : `${mib} MiB`;
    expect(manual, name).toMatch(new RegExp(`\\| ${/bytes/i.test(name) ? size : formatCount(limit)} +\\|`));
  }
});

describe('a length of no time is refused', () => {
  const STEPS = '{ name: a, kind: periodic, steps: [{ runMs: 1, sleepMs: 0 }] }';
  const CALL = '{ name: a, kind: periodic, runMs: 1, periodMs: 2 }';
  const RECEIVER = '{ name: a, kind: receiver, network: { gapMs: 1 } }';
  const complaint = (text) => formatProblems('file', readExperiment(text).problems ?? []);

  test.each([
    [STEPS, 'runMs'],
    [CALL, 'runMs'],
    [CALL, 'periodMs'],
    [RECEIVER, 'gapMs'],
  ])('in %s, as %s and in a sweep of it', (task, key) => {
    expect(complaint(`tasks: ${task}`)).toBe('');
    // The last would round to 0 ns.
    for (const ms of [0, -1, 4e-7]) {
      const changed = task.replace(new RegExp(`${key}: \\d`), `${key}: ${ms}`);
      expect(complaint(`tasks: ${changed}`)).toContain(`${key} is ${ms}; it must be from 0.00`);
      expect(complaint(`tasks: ${task}\nsweep: { parameter: ${key}, values: [1, ${ms}] }`)).toContain(
        `values[1] is ${ms};`,
      );
      expect(
        complaint(`tasks: ${task}\nsweep: { parameter: ${key}, from: 1, to: ${ms}, points: 3 }`),
      ).toContain(`to is ${ms};`);
    }
  });
});

describe.skipIf(process.platform === 'win32')('in a shell', () => {
  const SESSION = 'test/fixtures/sessions/format-1.schedlab';
  const BRIEF = 'durationS: 0.1\ntasks: { name: a, kind: cpu }';

  /** In `script`, schedlab is the built command line. */
  function shell(script) {
    const define = `schedlab() { "${process.execPath}" --max-old-space-size=512 "${CLI}" "$@"; }`;
    return spawnSync('bash', ['-c', `${define}; ${script}`], { encoding: 'utf8', timeout: 60_000 });
  }

  test.each([
    ['schedlab advise /dev/zero', '4 MiB'],
    ['yes | schedlab import -', '64 MiB'],
    ['schedlab fit /dev/zero', 'not an ordinary file'],
    ['schedlab check examples', 'it is a folder'],
    [`echo '${BRIEF}' | schedlab /dev/stdin`, 'it is a pipe'],
  ])('%s is refused', (script, cause) => {
    expect(shell(script)).toMatchObject({ status: 1, stderr: expect.stringContaining(cause) });
  });

  test.each([
    [`run <(echo '${BRIEF}') --json`, 0],
    [`export ${SESSION} --format csv --out -`, 0],
    ['--help', 0],
    ['import test/fixtures/iperf/iperf3-client.json nothing', 1],
  ])('%s into a closed pipe ends quietly, with its own exit code', (command, status) => {
    // The pipe's reader has gone before the command starts.
    const result = shell(`exec 3> >(:); wait $!; schedlab ${command} >&3`);
    expect(result.status).toBe(status);
    expect(result.stderr).not.toMatch(/EPIPE|^\s+at /m);
  });

  test('warnings into a closed pipe cost nothing of the output', () => {
    const result = shell(
      'exec 3> >(:); wait $!; schedlab import test/fixtures/iperf/iperf3-interrupted.json 2>&3',
    );
    expect(result).toMatchObject({ status: 0, stdout: expect.stringContaining('Throughput') });
  });
});

test('a worker that runs out of memory fails its cell, and the others are printed', () => {
  const folder = scratchFolder();
  const [hog, file] = [join(folder, 'hog.cjs'), join(folder, 'lab.yaml')];
  writeFileSync(file, 'durationS: 1\nrepeats: 3\nschedulers: NI\ntasks: { name: a, kind: cpu }');
  writeFileSync(
    hog,
    `const { parentPort } = require('node:worker_threads');
     const on = parentPort?.on.bind(parentPort);
     if (on) parentPort.on = (name, listener) => on(name, (batch) => {
       for (const kept = []; batch.cells?.some((cell) => cell.repeat === 1); ) kept.push(new Array(1e5).fill(0.5));
       listener(batch);
     });`,
  );
  const env = { ...process.env, NODE_OPTIONS: `--max-old-space-size=64 --require ${JSON.stringify(hog)}` };
  const { status, stdout, stderr } = schedlab(['run', file, '--json', '--workers', '1'], { env });
  expect(JSON.parse(stdout).runs.map((run) => run.status)).toEqual(['complete', 'failed', 'complete']);
  expect(stderr).toMatch(/Its worker died: .*out of memory/);
  expect(status).toBe(1);
});
