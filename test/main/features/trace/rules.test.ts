// The definitions of docs/traces.md, on traces that are small enough to work out by hand.
import { expect, test } from 'vitest';
import { waitersTable } from '../../../../shared/model/waiters';
import { line, readings, runOf, switched, wakeups, woken } from './support';

const trace = (...lines) => runOf(lines.join(''));

test('the first to leave a CPU has run since the start, and the first to enter has waited', async () => {
  const run = await trace(
    woken(0, 0, 3),
    switched(4, 0, 1, 'R', 2),
    switched(6, 0, 2, 'D', 3),
    line(10, 0, 'x: y'),
  );
  expect(readings(run)).toEqual({ 1: [4, 6, 0], 2: [2, 4, 0], 3: [4, 6, 1] });
  expect(waitersTable(run).rows).toEqual([
    ['t3 (3)', '6 ms', '6 ms', '40 %', '1', 't1 (1) 67 %, t2 (2) 33 %'],
    ['t1 (1)', '6 ms', '6 ms', '40 %', '0', 't3 (3) 67 %, t2 (2) 33 %'],
    ['t2 (2)', '4 ms', '4 ms', '20 %', '0', 't1 (1) 100 %'],
  ]);
});

test('without wake-up events, nobody has waited since the start and wake-ups are absent', async () => {
  const run = await trace(line(0, 0, 'x: y'), switched(4, 0, 1, 'S', 2), switched(6, 0, 2, 'S', 1));
  expect(readings(run)).toEqual({ 1: [4, 0, undefined], 2: [2, 0, undefined] });
  expect(run.warnings).toEqual([expect.stringContaining('no wake-up events')]);
});

test('a sched_waking that beats the switch-out counts only if no other follows', async () => {
  const start = [switched(0, 0, 0, 'R', 1), woken(1, 1, 1), switched(2, 0, 1, 'S', 0)];
  const end = [switched(5, 0, 0, 'R', 1), line(6, 0, 'x: y')];
  expect(readings(await trace(...start, ...end))[1]).toEqual([3, 3, 1]);
  expect(readings(await trace(...start, woken(4, 1, 1), ...end))[1]).toEqual([3, 1, 1]);
  expect(readings(await trace(...start, end[1]))[1]).toEqual([2, 0, 0]);
});

test('sched_wakeup counts only in a trace that has no sched_waking at all', async () => {
  const lines = [
    switched(0, 0, 1, 'S', 0),
    woken(1, 0, 1, { event: 'sched_wakeup' }),
    switched(3, 0, 0, 'R', 1),
  ];
  expect(readings(await trace(...lines))[1]).toEqual([0, 2, 1]);
  expect(readings(await trace(...lines, woken(3, 0, 2)))[1]).toEqual([0, 0, 0]);
});

test.each([
  ['CPU:0 [LOST 12 EVENTS]\n', 'lost 12 events in 1 place'],
  ['CPU:0 [EVENTS DROPPED]\n', 'lost events in 1 place'],
  ['            perf   472 [000]   100.005000: PERF_RECORD_LOST lost 12\n', 'lost 12 events'],
  [`${switched(5, 0, 1, 'R', 2).slice(0, 90)}\n`, 'Line 3 could not be read'],
])('%j ends the trace and starts it anew', async (loss, warning) => {
  const before = [switched(0, 0, 1, 'R', 2), woken(3, 0, 3)];
  const run = await trace(...before, loss, woken(10, 0, 2), switched(12, 0, 3, 'R', 1), line(13, 0, 'x: y'));
  expect(readings(run)).toEqual({ 1: [1, 5, 0], 2: [3, 3, 1], 3: [2, 1, 1] });
  expect(run).toMatchObject({
    durationS: 0.013,
    idleNs: 0,
    recording: { gaps: [{ startNs: 3e6, endNs: 10e6 }] },
  });
  expect(run.warnings).toEqual([expect.stringContaining(warning), expect.stringContaining('1 gap of 7 ms')]);
});

test('a last line with no line end is dropped, even if it looks whole', async () => {
  const run = await trace(woken(0, 0, 2), switched(2, 0, 1, 'S', 2), switched(9, 0, 2, 'S', 1).trimEnd());
  expect(run.durationS).toBe(0.002);
  expect(run.warnings).toEqual([expect.stringContaining('cut off within its last line')]);
});

test('a CPU without a switch has no idle time', async () => {
  const run = await trace('cpus=2\n', woken(0, 0, 1), switched(2, 0, 0, 'R', 1));
  expect(run.cpus).toEqual([{ cpu: 0, idleNs: 2e6 }, { cpu: 1 }]);
  expect(run.warnings).toEqual([expect.stringContaining('no switch on CPU 1')]);
});

test('a wait is for the CPU that the thread was moved to', async () => {
  const moved = line(3, 1, 'sched_migrate_task: comm=t1 pid=1 prio=120 orig_cpu=0 dest_cpu=1');
  const run = await trace(
    switched(0, 1, 0, 'R', 3),
    switched(1, 0, 1, 'R', 2),
    moved,
    switched(7, 1, 3, 'S', 1),
  );
  const [{ task, ranMeanwhile }] = run.recording.waiters;
  expect(run.tasks[task]).toMatchObject({ tid: 1, migrations: 1, longestWaitMs: 6 });
  expect(ranMeanwhile.map((ran) => [run.tasks[ran.task].tid, ran.ns])).toEqual([
    [3, 4e6],
    [2, 2e6],
  ]);
});

test('a softirq lands on whoever runs, and a wake-up keeps who issued it', async () => {
  const run = await trace(
    switched(0, 0, 0, 'R', 1),
    line(1, 0, 'softirq_entry: vec=3 [action=NET_RX]'),
    woken(2, 0, 2, { flags: '' }),
    line(3, 0, 'softirq_exit: vec=3 [action=NET_RX]'),
    woken(4, 0, 3, { flags: 'd.h3.' }),
    woken(5, 0, 4),
    woken(6, 0, 5, { flags: '' }),
  );
  expect(run.tasks[0]).toMatchObject({ tid: 1, cpuNs: 6e6, softirqNs: 2e6, workNs: 4e6 });
  expect(wakeups(run)).toEqual([
    [2, 1, 'softirq'],
    [3, 1, 'interrupt'],
    [4, 1, 'thread'],
    [5, 1, 'unknown'],
  ]);
});

test('a thread has the last name that any event gave it', async () => {
  const renamed = line(2, 0, 'task_rename: pid=1 oldcomm=t1 newcomm=cc1 -O2 oom_score_adj=0');
  const ran = line(3, 0, 'sched_stat_runtime: comm=ld pid=2 runtime=1 [ns]');
  const { tasks } = await trace(switched(0, 0, 2, 'R', 1), renamed, ran);
  expect(tasks.map(({ name }) => name)).toEqual(['cc1 -O2', 'ld']);
});

test('two traces in one file are refused at the line where time goes back', async () => {
  await expect(trace(switched(900, 0, 1, 'R', 2), switched(1, 0, 2, 'R', 1))).rejects.toThrow(
    /^t:2: time jumps/,
  );
});

test('a trace may have 200,000 lines in a row that are no events, and is refused where more begin', async () => {
  const around = (lines) => switched(0, 0, 1, 'S', 2) + '\n'.repeat(lines) + switched(5, 0, 2, 'S', 1);
  expect(readings(await runOf(around(200_000)))[2][0]).toBe(5);
  await expect(runOf(around(200_001))).rejects.toThrow(
    /^t:2: no event can be read in more than 200,000 lines/,
  );
});

test('traces that are imported at once do not disturb each other', async () => {
  const texts = [3, 5].map((ms) => switched(0, 0, 1, 'S', ms).repeat(2000) + switched(ms, 0, ms, 'S', 1));
  const alone = [await runOf(texts[0]), await runOf(texts[1])];
  expect(await Promise.all(texts.map((text) => runOf(text, { chunkBytes: 1000 })))).toEqual(alone);
});
