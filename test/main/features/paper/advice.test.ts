// Each example says in its description what it shows. These tests hold it to that.
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { simulate } from '../../../../main/engine/simulate';
import { groupBy } from '../../../../shared/base/collections';
import { mean, sum } from '../../../../shared/base/statistics';
import { expandCells } from '../../../../shared/model/experiment/cells';
import { readExperiment } from '../../../../shared/model/experiment/text';
import { schedulerLabel } from '../../../../shared/model/schedulers';

/** An example's runs, by scheduler. */
function run(name, change = (text) => text) {
  const { value } = readExperiment(change(readFileSync(`examples/${name}.yaml`, 'utf8')));
  const runs = expandCells(value).map((cell) => simulate(cell, 'scalars'));
  return Object.fromEntries(groupBy(runs, ({ scheduler }) => schedulerLabel(scheduler)));
}

const tasks = (runs, name) => runs.map((one) => one.tasks.find((task) => task.name === name));
const share = (runs, name) => mean(tasks(runs, name).map((task) => task.cpuShare));
const slowestMs = (runs, name) => Math.max(...tasks(runs, name).map((task) => task.responseMs.max));

function missedFraction(runs, name) {
  const all = tasks(runs, name);
  return sum(all.map((task) => task.missedBudgets)) / sum(all.map((task) => task.responseMs.count));
}

describe('a typist beside a bulk receiver', () => {
  it('is answered in time under O-WI and N-WI, and late once a timeslice under NI', () => {
    const runs = run('typist');
    expect(tasks(runs['N-WI 30 ms'], 'typist')[0].wakeups / 100).toBeCloseTo(8, 1);
    expect(slowestMs(runs['O-WI'], 'typist')).toBeLessThan(50);
    expect(slowestMs(runs['N-WI 30 ms'], 'typist')).toBeLessThan(50);
    // A timeslice of 100 ms lasts 77 keys, and a round of nine other tasks takes 0.9 s.
    expect(1 / missedFraction(runs.NI, 'typist')).toBeGreaterThan(65);
    expect(1 / missedFraction(runs.NI, 'typist')).toBeLessThan(95);
    expect(slowestMs(runs.NI, 'typist') / 1000).toBeCloseTo(0.9, 1);
  });
});

describe('a VoIP call', () => {
  it('stalls now and then at a threshold of 30 ms, and never at 15 ms', () => {
    const runs = run('voip');
    for (const call of tasks(runs['N-WI 30 ms'], 'call')) expect(call.responseMs.max).toBeGreaterThan(1000);
    expect(missedFraction(runs['N-WI 30 ms'], 'call')).toBeLessThan(0.01);
    expect(slowestMs(runs['N-WI 15 ms'], 'call')).toBeLessThan(20);
    expect(missedFraction(runs['O-WI'], 'call')).toBe(0);
  });

  it.each(['voip-fifo', 'voip-rr'])('is served within about a millisecond in %s', (name) => {
    const runs = run(name);
    expect(Object.keys(runs)).toEqual(['O-WI', 'N-WI 30 ms', 'N-WI 15 ms', 'NI']);
    for (const repeats of Object.values(runs)) expect(slowestMs(repeats, 'call')).toBeLessThan(1.5);
  });

  it('is never charged a tick if its period locks to the tick', () => {
    const locked = (text) =>
      text.replace(/steps: .*/, 'runMs: 0.53\n    periodMs: 20').replace(/ +- \{ name: iperf.*\n/, '');
    expect(tasks(run('voip', locked)['O-WI'], 'call')[0]).toMatchObject({ expirations: 0, wakeups: 4999 });
  });
});

describe('a disk-bound task', () => {
  it('stays interactive at the ceiling under O-WI, and starves under N-WI at 30 ms', () => {
    const runs = run('disk-bound');
    const [stock] = tasks(runs['O-WI'], 'backup');
    expect(stock.sleepAvgAtExpiryMs.max).toBe(799);
    expect(stock.reinsertions).toBe(stock.expirations);
    expect(stock.cpuShare).toBeCloseTo(2.13 / (2.13 + 7.9), 2);
    expect(share(runs['N-WI 5 ms'], 'backup')).toBe(stock.cpuShare);
    // One burst in a round of eight timeslices.
    expect(share(runs['N-WI 30 ms'], 'backup')).toBeCloseTo(2.13 / 800, 3);
  });
});

describe('several receivers', () => {
  it('keep each other interactive at a threshold of 5 ms, but not at 30 ms', () => {
    const runs = run('several-receivers');
    const together = (scheduler) => share(runs[scheduler], 'iperf-1') + share(runs[scheduler], 'iperf-2');
    expect(together('O-WI')).toBeGreaterThan(0.8);
    expect(together('N-WI 5 ms')).toBeGreaterThanOrEqual(together('O-WI'));
    expect(together('N-WI 30 ms')).toBeCloseTo(1 / 3, 1);
    expect(together('NI')).toBeCloseTo(2 / 10, 2);
  });
});

describe('the socket backlog', () => {
  it('sets N-WI apart from NI up to 1 MiB, and no longer from 1.5 MiB', () => {
    const runs = run('socket-backlog');
    const at = (scheduler, kiB) =>
      share(
        runs[scheduler].filter(({ point }) => point.backlogKiB === kiB),
        'iperf',
      );
    const lead = (kiB) => at('N-WI 5 ms', kiB) - at('NI', kiB);
    for (const kiB of [64, 128, 256, 512, 768, 1024]) expect(lead(kiB)).toBeGreaterThan(0.05);
    for (const kiB of [1536, 2048, 4096, 20480]) expect(Math.abs(lead(kiB))).toBeLessThan(0.015);
  });
});
