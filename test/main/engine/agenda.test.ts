import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Agenda } from '../../../main/engine/agenda';
import { BURST_END, INTERRUPT } from '../../../main/engine/cpu';
import { RUN_FIELDS } from '../../../shared/model/experiment/fields';

const LAST_NS = 2 * RUN_FIELDS.durationS.max * 1e9;
const plan = fc.record({
  index: fc.nat(),
  nextNs: fc.constantFrom(0, 1, 2, 5e9, LAST_NS - 1, LAST_NS, Infinity),
  nextEvent: fc.integer({ min: BURST_END, max: INTERRUPT }),
});

test('the first CPU has the earliest event, then the earliest kind, then the lowest index, to the end of the longest run', () => {
  fc.assert(
    fc.property(fc.integer({ min: 2, max: 19 }), fc.array(plan, { size: 'large' }), (cpus, plans) => {
      const agenda = new Agenda(cpus);
      const planned = new Map();
      for (const next of plans.map((each) => ({ ...each, index: each.index % cpus }))) {
        agenda.update(next);
        planned.set(next.index, next);
        const [first] = [...planned.values()]
          .filter(({ nextNs }) => nextNs < Infinity)
          .sort((a, b) => a.nextNs - b.nextNs || a.nextEvent - b.nextEvent || a.index - b.index);
        if (first) expect(agenda.first).toBe(first.index);
        else expect(agenda.first).toBeLessThan(cpus);
      }
    }),
  );
});
