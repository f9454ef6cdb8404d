import { expect, test } from 'vitest';
import { Simulation } from '../../../main/engine/simulation';
import { Entity } from '../../../main/engine/policies/o1/entity';
import { expandCells } from '../../../shared/model/experiment/cells';
import { defineExperiment } from '../../../shared/model/experiment/validate';

const [cell] = expandCells(defineExperiment({ tasks: [{ name: 'a', kind: 'cpu' }] }));
const [task] = new Simulation(cell).tasks;

test('the bonus is equation 2 in whole numbers, on both sides of every tick at every tick rate', () => {
  const wrong = [];
  for (let hz = 100; hz <= 1000; hz++) {
    const tickNs = Math.trunc(1e9 / hz);
    const entity = new Entity(task, { hz, tickNs }, 100);
    for (let ticks = 1; ticks <= hz; ticks++) {
      for (const [sleepAvgNs, wholeTicks] of [
        [ticks * tickNs - 1, ticks - 1],
        [ticks * tickNs, ticks],
      ]) {
        entity.sleepAvgNs = sleepAvgNs;
        entity.chargeRun(0);
        if (entity.bonus !== Math.floor((10 * wholeTicks) / hz)) wrong.push({ hz, sleepAvgNs });
      }
    }
  }
  expect(wrong).toEqual([]);
});
