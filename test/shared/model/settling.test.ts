import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { simulate } from '../../../main/engine/simulate';
import { PUBLISHED_RUNS } from '../../../main/features/paper/published';
import { setupOf } from '../../../main/features/paper/results';
import { range } from '../../../shared/base/collections';
import { findDrift } from '../../../shared/base/drift';
import { setupExperiment } from '../../../shared/features/paper/setups';
import { expandCells } from '../../../shared/model/experiment/cells';
import { describeChange, remedyFor } from '../../../shared/model/settling';
import { distinctWarnings } from '../../../shared/model/warnings';
import { cellsOf } from '../../support/runs';

const TRANSIENT = parse(readFileSync('test/fixtures/start-up-transient.yaml', 'utf8'));
const SAWTOOTH = { ...TRANSIENT, repeats: 1, schedulers: [{ type: 'N-WI', thresholdMs: 30 }] };

function runsOf(experiment) {
  return cellsOf(experiment).map((cell) => simulate(cell, 'scalars'));
}

describe('a drift', () => {
  const driftIn = (shape, history = []) =>
    findDrift({
      values: range(50).map(shape),
      history,
      leastLate: 0,
      matters: (a, b) => Math.abs(a - b) > 1,
    });

  test('is a step or a ramp, up or down', () => {
    expect(driftIn((step) => (step < 10 ? 40 : 10))).toEqual({ at: 10, early: 40, late: 10 });
    expect(driftIn((step) => (step < 30 ? 10 : 40))).toEqual({ at: 30, early: 10, late: 40 });
    expect(driftIn((step) => step)).toBeDefined();
  });

  test('is the last of several steps', () => {
    expect(driftIn((step) => (step < 3 ? 90 : step < 30 ? 12 : 2))).toMatchObject({ at: 30, late: 2 });
  });

  test('is no oscillation that the series holds twice, whatever its phase', () => {
    for (const period of [3, 7, 12, 18, 25]) {
      for (const phase of range(period)) {
        expect(driftIn((step) => 50 * Math.sin((2 * Math.PI * (step + phase)) / period))).toBeUndefined();
        expect(driftIn((step) => ((step + phase) % period < period / 4 ? 80 : 10))).toBeUndefined();
      }
    }
  });

  test('is no return to a level that the history has', () => {
    expect(driftIn((step) => (step < 10 ? 40 : 10), [...Array(20).fill(10), 40, 40])).toBeUndefined();
  });
});

test.each([10, 30, 100])(
  'a transient of 20 s warns in a run of %d s, and the remedy ends it',
  (durationS) => {
    const runs = runsOf({ ...TRANSIENT, durationS });
    for (const run of runs)
      expect(run.warnings).toEqual([expect.stringMatching(/not settled: iperf .*warmupS: 50/)]);
    const [remedied] = runsOf({ ...TRANSIENT, durationS, repeats: 1, ...remedyFor(runs) });
    expect(remedied.warnings).toEqual([]);
    // A run of 1000 s reads 1.4 %, of which its start is 0.25.
    expect(remedied.tasks[0].cpuShare).toBeCloseTo(0.012, 2);
  },
);

test('a warm-up that is too short warns again, and asks for a longer one', () => {
  const [{ unsettled }] = runsOf({ ...TRANSIENT, repeats: 1, warmupS: 10 });
  expect(unsettled.atS).toBeGreaterThan(17);
  expect(unsettled.suggestedWarmupS).toBeGreaterThan(2 * 17);
});

test('the remedy for a short piece of a sawtooth gives the mean of the whole sawtooth', () => {
  const short = { ...SAWTOOTH, durationS: 10 };
  const [[remedied], [long]] = [
    { ...short, ...remedyFor(runsOf(short)) },
    { ...short, durationS: 500 },
  ].map(runsOf);
  expect(remedied.warnings).toEqual([]);
  expect(Math.abs(remedied.tasks[0].cpuShare - long.tasks[0].cpuShare)).toBeLessThan(0.025);
});

test('no cell of the paper warns', () => {
  const cells = PUBLISHED_RUNS.map((run, seed) => expandCells(setupExperiment(setupOf(run), seed))[0]);
  expect(cells).toHaveLength(35);
  expect(cells.flatMap((cell) => simulate(cell, 'scalars').warnings)).toEqual([]);
}, 60_000);

test.each([
  ['a task that starts on purpose', 30, { kind: 'cpu', startS: 10 }],
  ['a task that ends on purpose', 30, { kind: 'cpu', endS: 10 }],
  ['one burst of a slow periodic task', 30, { kind: 'periodic', runMs: 2000, periodMs: 60_000 }],
  ['a run of less than two rounds of timeslices', 1.2, { kind: 'cpu', nice: -20 }],
  ['a very short run', 0.15, { kind: 'cpu' }],
])('%s is no reason to warn', (_, durationS, task) => {
  const runs = runsOf({ durationS, backgroundLoads: [1, 4], tasks: [{ name: 'job', ...task }] });
  expect(distinctWarnings(runs)).toEqual([]);
});

test('the warnings of many runs become one', () => {
  const runs = runsOf({ ...TRANSIENT, durationS: 10, repeats: 2, backgroundLoads: [0, 4, 8] });
  expect(distinctWarnings(runs)).toEqual([
    expect.stringMatching(
      /^4 of 6 runs have not settled, under N-WI 1000 ms at loads 4 and 8\. .*warmupS: 50/,
    ),
  ]);
});

test('a scheduler at many settings is named once', () => {
  const [run] = runsOf({ ...TRANSIENT, durationS: 10, backgroundLoads: [8] });
  const runs = [1, 2, 3, 4, 5].map((thresholdMs) => ({ ...run, scheduler: { type: 'N-WI', thresholdMs } }));
  expect(distinctWarnings(runs)[0]).toMatch(/^5 of 5 runs have not settled, under N-WI at load 8\. /);
});

test('a share of over 100 % is said to be of one CPU', () => {
  expect(describeChange({ task: 'xfer', atS: 2, earlyShare: 3, lateShare: 0.5 })).toBe(
    'xfer averages 300 % of one CPU until 2 s, and 50 % after',
  );
});
