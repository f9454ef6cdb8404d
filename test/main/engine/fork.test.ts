import fc from 'fast-check';
import { expect, test } from 'vitest';
import { copyOf } from '../../../main/engine/copy';
import { runOf } from '../../../main/engine/simulate';
import { Simulation } from '../../../main/engine/simulation';
import { ASLEEP } from '../../../main/engine/task';
import { cellsOf, runInOneGo } from '../../support/runs';
import { anyExperiment } from './arbitraries';

test('a fork and its original both end as an unbroken run does', () => {
  fc.assert(
    fc.property(anyExperiment, fc.nat(3e9), (experiment, forkAtNs) => {
      const [cell] = cellsOf(experiment);
      const original = new Simulation(cell);
      original.run(forkAtNs);
      const fork = original.fork().value;
      while (!fork.runSome(Infinity));
      original.run();
      const unbroken = runInOneGo(cell);
      expect(runOf(fork, 'full')).toEqual(unbroken);
      expect(runOf(original, 'full')).toEqual(unbroken);
    }),
    { numRuns: 40 },
  );
});

test('looking into the scheduler at every event changes nothing, and finds each runnable task in its queue', () => {
  fc.assert(
    fc.property(anyExperiment, (experiment) => {
      const [cell] = cellsOf({ ...experiment, durationS: 0.4 });
      const simulation = new Simulation(cell);
      const view = simulation.introspect();
      const look = () => {
        view.remarks(0);
        const found = view.description.queues.flatMap((_, queue) =>
          view.rowsOf(queue, 0).flatMap(({ tasks }) => tasks.map((task) => `${task} in ${queue}`)),
        );
        const runnable = simulation.tasks.filter(({ state }) => state !== ASLEEP);
        const expected = runnable.map(({ id }) => `${id} in ${view.queueOf(id)}`);
        if (found.sort().join() !== expected.sort().join())
          throw new Error(`Found ${found}, not ${expected}.`);
      };
      const gauges = (task) => view.description.gauges.map((_, gauge) => view.gaugeOf(task, gauge));
      const hooks = { switched: look, changed: gauges, decided: (decision) => decision.explain() };
      simulation.observe(new Proxy({}, { get: (_, hook) => hooks[hook] ?? (() => undefined) }));
      simulation.run();
      expect(runOf(simulation, 'full')).toEqual(runInOneGo(cell));
    }),
    { numRuns: 40 },
  );
});

class Arrow {
  count = 0;
  add = () => this.count++;
}

class Secret {
  #count = 0;
  add() {
    return this.#count++;
  }
}

test.each([
  ['a Set', new Set([1])],
  ['a Date', new Date(0)],
  ['a function, add,', new Arrow()],
  ['the private fields of a Secret', new (class extends Secret {})()],
  ['an accessor, count,', Object.defineProperty({}, 'count', { enumerable: true, get: () => 1 })],
  ['a hidden field, Symbol(count),', { [Symbol('count')]: [] }],
])('a copy of %s is refused', (what, state) => {
  expect(() => copyOf({ held: [state] }, [])).toThrow(`A simulation that holds ${what} cannot be copied.`);
});
