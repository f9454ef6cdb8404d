import fc from 'fast-check';
import { expect, test } from 'vitest';
import { simulate } from '../../../../main/engine/simulate';
import { frameOf } from '../../../../main/features/timeline/frame';
import { sum } from '../../../../shared/base/statistics';
import { unpack } from '../../../../shared/features/timeline/run-lengths';
import { ABSENT } from '../../../../shared/model/schedule/states';
import vector from '../../../fixtures/linux-2.6.14/receiver-bl8.json';
import { cellsOf } from '../../../support/runs';
import { anyExperiment } from '../../engine/arbitraries';
import { BUSY_RECEIVER, drain, MS, noDrafts, scheduleOf, resultOf, THREE_HOGS } from './jobs';

function frame(experiment, startMs, endMs, buckets, tasks = [0]) {
  const request = { window: { startNs: startMs * MS, endNs: endMs * MS }, buckets, tasks, gaugeTasks: [0] };
  return resultOf(frameOf(scheduleOf(experiment), request, noDrafts));
}

const unpacked = (packed) => unpack(packed, []);

test('three hogs take turns, waiting in the active array before and in the expired one after', () => {
  const { tasks, cpu } = frame(THREE_HOGS, 0, 600, 6, [1]);
  expect(tasks[0].states.shares.map(unpacked)).toEqual([
    [0, 100, 0, 0, 100, 0],
    [100, 0, 0, 100, 0, 0],
    [0, 0, 100, 0, 0, 100],
  ]);
  expect(cpu.shares.map(unpacked)).toEqual([
    [100, 100, 0, 100, 100, 0],
    [0, 0, 100, 0, 0, 100],
  ]);
  expect(cpu.marks).toEqual([{ kind: 'swap', timesNs: [300 * MS], counts: [1] }]);
});

test('a bucket that holds several states has a share of each', () => {
  expect(frame(THREE_HOGS, 50, 450, 2).tasks[0].states.shares.map(unpacked)).toEqual([
    [25, 50],
    [0, 0],
    [75, 50],
  ]);
});

test('spans keep their exact ends, cut off at the window', () => {
  expect(frame(THREE_HOGS, 50, 250, 100).cpu.spans).toEqual([
    { state: 0, startNs: 50 * MS, endNs: 100 * MS },
    { state: 1, startNs: 100 * MS, endNs: 200 * MS },
    { state: 2, startNs: 200 * MS, endNs: 250 * MS },
  ]);
});

test('a microsecond across a switch is split at the nanosecond', () => {
  expect(frame(THREE_HOGS, 99.9997, 100.0007, 1000).tasks[0].states.shares[0]).toEqual([100, 300, 0, 700]);
});

test('a nanosecond of running still shows in a bucket of a second', () => {
  const tasks = [{ name: 'blink', kind: 'periodic', runMs: 1e-6, periodMs: 2000 }];
  const { states } = frame({ durationS: 4, schedulers: 'O-WI', tasks }, 0, 4000, 4).tasks[0];
  expect(unpacked(states.shares[0])).toEqual([1, 0, 1, 0]);
});

test('gauges give the extremes in each bucket, and the level at which a task is interactive', () => {
  // The sleep from 1 to 21 ms earns 200 ms, and the millisecond of running after it costs 0.5 ms.
  const tasks = [{ name: 'typist', kind: 'periodic', steps: [{ runMs: 1, sleepMs: 20 }] }];
  const [sleepAvg, priority] = frame({ durationS: 0.04, schedulers: 'O-WI', tasks }, 0, 40, 4).tasks[0]
    .gauges;
  expect(unpacked(sleepAvg.lows)).toEqual([0, 0, 0, 199.5]);
  expect(unpacked(sleepAvg.highs)).toEqual([0, 0, 200, 199.5]);
  expect(sleepAvg.scale).toEqual({ min: 0, max: 1000, guide: { value: 700, label: 'interactive' } });
  expect(unpacked(priority.lows)).toEqual([125, 125, 123, 123]);
  expect(priority.scale).toMatchObject({ min: 115, max: 125, guide: { value: 118 } });
});

test('the marks of a whole run add up to the reinsertions of the real kernel', () => {
  const experiment = { ...vector.experiment, schedulers: 'O-WI' };
  const { states } = frame(experiment, 0, experiment.durationS * 1000, 200).tasks[0];
  const { counts } = states.marks.find(({ kind }) => kind === 'reinsert');
  expect(sum(counts)).toBe(vector.expected[0].tasks[0].reinsertions);
  expect(counts.length).toBeLessThanOrEqual(200);
  expect(states.decisionsNs).toEqual([]);
});

test('the buckets of any run add up to its CPU shares and its time in interrupts', () => {
  fc.assert(
    fc.property(anyExperiment, (experiment) => {
      const run = simulate(cellsOf(experiment)[0]);
      const { tasks, softirq } = frame(experiment, 0, experiment.durationS * 1000, 50, [...run.tasks.keys()]);
      const error = (packed, share) => Math.abs(sum(unpacked(packed)) / 50 - 100 * share);
      for (const { task, states } of tasks)
        expect(error(states.shares[0], run.tasks[task].cpuShare)).toBeLessThanOrEqual(1);
      expect(error(softirq.shares[0], run.interruptNs / 1e9 / experiment.durationS)).toBeLessThanOrEqual(1);
    }),
    { numRuns: 40 },
  );
});

test('drafts advance, and leave the finished frame as it would have been', () => {
  const experiment = { ...BUSY_RECEIVER, durationS: 20 };
  const request = { window: { startNs: 0, endNs: 20e9 }, buckets: 300, tasks: [0, 1], gaugeTasks: [0] };
  let draft;
  const reachedNs = [];
  const job = frameOf(scheduleOf(experiment), request, (offered) => (draft = offered));
  const { result } = drain(job, () => void reachedNs.push(draft().reachedNs));
  expect(reachedNs.length).toBeGreaterThan(3);
  expect(reachedNs).toEqual([...reachedNs].sort((a, b) => a - b));
  expect(result).toEqual(frame(experiment, 0, 20_000, 300, [0, 1]));
});

test('a frame of 5,000 tasks holds only the lanes asked for', () => {
  const crowded = frame(
    { ...THREE_HOGS, durationS: 1000, backgroundLoads: 4998 },
    499_000,
    501_000,
    20,
    [4999],
  );
  expect(crowded.tasks[0].states.shares[0]).toEqual([0, 9, 100, 1, 0, 10]);
  expect(JSON.stringify(crowded).length).toBeLessThan(1000);
});

test('a task is absent before it starts and after it ends, and has gauges in between', () => {
  const tasks = [{ name: 'guest', kind: 'cpu', startS: 0.1, endS: 0.3 }];
  const { states, gauges } = frame({ durationS: 0.4, schedulers: 'O-WI', tasks }, 0, 400, 4).tasks[0];
  expect(states.spans).toEqual([
    { state: ABSENT, startNs: 0, endNs: 100 * MS },
    { state: ABSENT, startNs: 300 * MS, endNs: 400 * MS },
  ]);
  expect(unpacked(states.shares[0])).toEqual([0, 100, 100, 0]);
  expect(unpacked(gauges[1].lows).slice(1, 3)).toEqual([125, 125]);
});

test.each([
  ['a quota', { group: 'batch' }, 'throttled list'],
  ['a real-time policy', { policy: 'fifo', rtPriority: 1 }, 'real-time queue'],
])('a background load that alone has %s gets its queue', (_, background, queue) => {
  const groups = [{ name: 'batch', maxCpus: 0.2 }];
  const experiment = { ...THREE_HOGS, schedulers: 'CFS', backgroundLoads: 2, groups, background };
  const place = 1 + scheduleOf(experiment).policy.queues.indexOf(queue);
  expect(place).toBeGreaterThan(0);
  const { shares } = frame(experiment, 0, 600, 1, [3]).tasks[0].states;
  expect(unpacked(shares[place])[0]).toBeGreaterThan(30);
});
