import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Tree, TreeNode } from '../../../../main/engine/policies/fair/tree';
import { runOf, simulate } from '../../../../main/engine/simulate';
import { Simulation } from '../../../../main/engine/simulation';
import { ASLEEP } from '../../../../main/engine/task';
import { sum } from '../../../../shared/base/statistics';
import { allTasks } from '../../../../shared/model/experiment/cells';
import { cellsOf, runInOneGo } from '../../../support/runs';
import { cpuTask, receiverTask, steppedTask } from '../arbitraries';
import { fairExperimentOf } from './arbitraries';
import { runOracle } from './oracle';

const forAnyCell = (kinds, numRuns, check, longestS = 1) =>
  fc.assert(
    fc.property(fairExperimentOf(kinds, longestS), (experiment) => {
      check(cellsOf(experiment)[0]);
    }),
    { numRuns },
  );

/** The plain model has no real-time throttling, which cannot begin this early. */
const UNTHROTTLED_S = 0.948;

const ALL_KINDS = [cpuTask, steppedTask, receiverTask];

describe('under CFS and EEVDF, for any experiment', () => {
  test('the engine agrees to the nanosecond with a plain model of the rules', () => {
    forAnyCell(
      [cpuTask, steppedTask, steppedTask],
      400,
      (cell) => {
        const found = simulate(cell, 'scalars').tasks.map(({ cpuNs, wakeups }) => ({ cpuNs, wakeups }));
        expect(found).toEqual(runOracle({ ...cell, tasks: allTasks(cell) }));
      },
      UNTHROTTLED_S,
    );
  });

  test('CPU time and idle time add up, and a CPU with a background load never idles', () => {
    forAnyCell(ALL_KINDS, 200, (cell) => {
      const { tasks, idleNs } = simulate(cell);
      expect(sum(tasks.map((task) => task.cpuNs)) + idleNs).toBe(Math.round(cell.durationS * 1e9));
      if (cell.backgroundLoad > 0) expect(idleNs).toBe(0);
    });
  });

  test('the figures of the O(1) scheduler are absent, and the others survive JSON', () => {
    forAnyCell(ALL_KINDS, 50, (cell) => {
      const run = simulate(cell);
      expect(JSON.stringify(run)).not.toMatch(/expir|reinsert|sleepAvg|interactive/i);
      expect(JSON.parse(JSON.stringify(run))).toStrictEqual(run);
    });
  });

  test('a fork ends as an unbroken run does', () => {
    forAnyCell(ALL_KINDS, 40, (cell) => {
      const original = new Simulation(cell);
      original.run(Math.round(original.endNs / 3));
      const fork = original.fork().value;
      fork.run();
      expect(runOf(fork, 'full')).toEqual(runInOneGo(cell));
    });
  });

  test('watching changes nothing, finds each runnable task in its queue, and gives every decision a reason', () => {
    const check = (cell) => {
      const simulation = new Simulation(cell);
      const view = simulation.introspect();
      const { queues, gauges, decisionKinds } = view.description;
      const switched = () => {
        const found = queues.flatMap((_, queue) =>
          view.rowsOf(queue, 0).flatMap(({ tasks }) => tasks.map((task) => `${task} in ${queue}`)),
        );
        const runnable = simulation.tasks.filter(({ state }) => state !== ASLEEP);
        expect(found.sort()).toEqual(runnable.map(({ id }) => `${id} in ${view.queueOf(id)}`).sort());
      };
      const decided = ({ kind, explain }) => {
        const told = [decisionKinds[kind].label, explain(), ...view.remarks(0)].join(' ');
        if (/NaN|undefined|Infinity| -\d+(\.\d+)? (µs|ms) (behind|ahead|earlier)/.test(told))
          throw new Error(told);
      };
      const hooks = {
        switched,
        decided,
        changed: (task) => gauges.map((_, gauge) => view.gaugeOf(task, gauge)),
      };
      simulation.observe(new Proxy({}, { get: (_, hook) => hooks[hook] ?? (() => undefined) }));
      simulation.run();
      expect(runOf(simulation, 'full')).toEqual(runInOneGo(cell));
    };
    forAnyCell(ALL_KINDS, 60, check, 0.15);
  });
});

test.each(['CFS', 'EEVDF'])('under %s, tasks that never sleep divide the CPU by weight', (scheduler) => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: -20, max: 19 }), { minLength: 2, maxLength: 12 }), (nices) => {
      const tasks = nices.map((nice, index) => ({ name: `hog-${index}`, kind: 'cpu', nice }));
      // The kernel's weights stay within 3 % of 1.25 to the power of −nice.
      const total = sum(nices.map((nice) => 1.25 ** -nice));
      simulate(cellsOf({ durationS: 10, schedulers: [scheduler], tasks })[0]).tasks.forEach((task, index) => {
        expect(Math.abs(task.cpuShare - 1.25 ** -nices[index] / total)).toBeLessThan(0.015);
        expect(task.cpuShare).toBeCloseTo(task.fairShare, 2);
      });
    }),
    { numRuns: 30 },
  );
});

test('the tree of waiting tasks behaves as a stably sorted list', () => {
  const step = fc.record({ task: fc.nat(39), vruntime: fc.nat(9), deadline: fc.nat(9), limit: fc.nat(9) });
  fc.assert(
    fc.property(fc.array(step, { maxLength: 300, size: 'max' }), (steps) => {
      const entities = Array.from({ length: 40 }, (_, id) => new TreeNode(id));
      const tree = new Tree('deadline');
      let list = [];
      for (const { task, limit, ...times } of steps) {
        const entity = entities[task];
        if (list.includes(entity)) {
          tree.remove(entity);
          list = list.filter((other) => other !== entity);
        } else {
          tree.add(Object.assign(entity, times));
          list = [...list, entity].sort((a, b) => a.deadline - b.deadline);
        }
        expect(tree.first).toBe(list[0]);
        expect(tree.firstWithin({ vruntime: limit })).toBe(list.find(({ vruntime }) => vruntime <= limit));
      }
      expect(tree.inOrder()).toEqual(list);
    }),
    { numRuns: 40 },
  );
});
