import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { runOf } from '../../../main/engine/simulate';
import { Simulation } from '../../../main/engine/simulation';
import { ASLEEP } from '../../../main/engine/task';
import { sum } from '../../../shared/base/statistics';
import { SCHEDULER_TYPES } from '../../../shared/model/schedulers';
import { cellsOf, runsOf, runInOneGo } from '../../support/runs';
import { anyExperiment } from './arbitraries';

const hog = (name, more = {}) => ({ name, kind: 'cpu', ...more });

describe.each(SCHEDULER_TYPES)('under %s', (scheduler) => {
  const runWith = (tasks) => runsOf({ durationS: 10, schedulers: [scheduler], tasks })[0];

  test('a late hog gets half of the time that it is there, and no more for having come late', () => {
    const [resident, visitor] = runWith([hog('resident'), hog('visitor', { startS: 2, endS: 6 })]).tasks;
    expect(resident.fairShare).toBeCloseTo(0.8, 12);
    expect(visitor.fairShare).toBeCloseTo(0.2, 12);
    expect(Math.abs(visitor.cpuShare - 0.2)).toBeLessThanOrEqual(0.011);
    expect(visitor.longestWaitMs).toBeLessThanOrEqual(200);
  });

  test.each([
    { kind: 'cpu' },
    { kind: 'periodic', runMs: 3, periodMs: 7, latencyBudgetMs: 2 },
    { kind: 'receiver' },
  ])('a $kind task alone from 3 to 5 s does what it does in a run of 2 s', (work) => {
    const [short] = runsOf({ durationS: 2, schedulers: [scheduler], tasks: [{ name: 'a', ...work }] });
    const [task] = runWith([{ name: 'a', ...work, startS: 3, endS: 5 }]).tasks;
    for (const key of ['cpuNs', 'workNs', 'wakeups', 'responseMs', 'missedBudgets'])
      expect(task[key]).toEqual(short.tasks[0][key]);
    for (const key of ['cpuShare', 'fairShare', 'throughputMbps'])
      expect(5 * (task[key] ?? 0)).toBeCloseTo(short.tasks[0][key] ?? 0, 1);
  });

  test('a wait ends with the task', () => {
    // It ends before CFS and EEVDF would throttle the real-time task.
    const typist = { name: 'typist', kind: 'periodic', runMs: 1, periodMs: 400, startS: 0.1, endS: 0.9 };
    const [, starved] = runWith([hog('above', { policy: 'fifo', endS: 5 }), typist]).tasks;
    expect(starved).toMatchObject({ cpuNs: 0, fairShare: 0, longestWaitMs: 800, missedBudgets: 2 });
  });
});

test('a task that starts too late to run gets a warning, and misses nothing', () => {
  const tasks = [{ name: 'late', kind: 'periodic', runMs: 1, periodMs: 5, startS: 4 }];
  const [run] = runsOf({ durationS: 2, tasks });
  expect(run.warnings).toEqual(['The task late never runs: it starts at 4 s, and the run lasts 2 s.']);
  expect(run.tasks[0]).toMatchObject({ cpuNs: 0, fairShare: 0, longestWaitMs: 0, missedBudgets: 0 });
});

test('an end that is not after the start is refused', () => {
  expect(() => cellsOf({ tasks: [hog('a', { startS: 2, endS: 2 })] })).toThrow(/endS is 2; it must be after/);
});

test('whenever tasks come and go, time adds up, the queues hold the runnable ones, and a fork ends alike', () => {
  const lifetime = fc.tuple(fc.constantFrom(0, 0.01, 0.0333, 0.1), fc.constantFrom(0.001, 0.02, 0.15, 9));
  const lifetimes = fc.array(lifetime, { minLength: 6, maxLength: 6 });
  fc.assert(
    fc.property(anyExperiment, fc.constantFrom(...SCHEDULER_TYPES), lifetimes, (experiment, type, spans) => {
      const tasks = experiment.tasks.map((task, id) => ({
        ...task,
        startS: spans[id][0],
        endS: sum(spans[id]),
      }));
      const [cell] = cellsOf({ ...experiment, durationS: 0.3, schedulers: [type], tasks });
      const simulation = new Simulation(cell);
      const view = simulation.introspect();
      for (let nowNs = 5e6; nowNs <= 2e8; nowNs += 5e6) {
        simulation.run(nowNs);
        const queued = view.description.queues.flatMap((_, queue) =>
          view.rowsOf(queue, 0).flatMap((row) => row.tasks),
        );
        const there = simulation.tasks.filter(({ startNs, endNs }) => startNs < nowNs && nowNs <= endNs);
        expect(queued.sort()).toEqual(there.filter(({ state }) => state !== ASLEEP).map(({ id }) => id));
      }
      const fork = simulation.fork().value;
      fork.run();
      const run = runInOneGo(cell);
      expect(runOf(fork, 'full')).toEqual(JSON.parse(JSON.stringify(run)));
      expect(run.idleNs + sum(run.tasks.map(({ cpuNs }) => cpuNs))).toBe(3e8);
    }),
    { numRuns: 100 },
  );
});
