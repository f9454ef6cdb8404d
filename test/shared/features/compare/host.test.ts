import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { answer, notesOn, plainComparison } from '../../../../shared/features/compare';
import { cpuTable, hostTables } from '../../../../shared/features/compare/host-tables';
import { metricAxis, splitChart } from '../../../../shared/model/comparison/charts';
import { columnsOf } from '../../../../shared/model/comparison/columns';
import { estimate } from '../../../../shared/model/comparison/estimate';
import { defineExperiment } from '../../../../shared/model/experiment/validate';
import { runsOf } from '../../../support/runs';

/** An example at its heaviest load. */
function compared(name, changes = {}) {
  const example = parse(readFileSync(`examples/${name}.yaml`, 'utf8'));
  const data = { ...example, backgroundLoads: example.backgroundLoads?.slice(-1), ...changes };
  const runs = runsOf(data);
  const { columns, question } = plainComparison(columnsOf([{ runs, experiment: defineExperiment(data) }]));
  const tables = hostTables(columns, question).map(({ rows }) => rows);
  return {
    runs,
    question,
    tables,
    text: answer(columns, question),
    notes: notesOn(columns, question).join(' '),
  };
}

describe('the headline', () => {
  test('names the neighbours that bear the loss on four CPUs', () => {
    // Nine tasks on four CPUs have 4/9 each, and the two beside a receiver at 80 % share the other 20 %.
    expect(compared('four-cpus', { schedulers: ['O-WI'] }).text).toBe(
      'With 8 background tasks on 4 CPUs, iperf takes 80 % of one CPU under O-WI; its fair share is 44 %. ' +
        'Under O-WI, iperf gains at the cost of the 2 background tasks on its CPU, which bear the whole loss: ' +
        '10 % each, against a fair 44 %.',
    );
  });

  test('names no loser where the division is fair', () => {
    const tasks = [{ name: 'hog', kind: 'cpu', count: 4 }];
    const { text } = compared('four-cpus', {
      schedulers: ['CFS'],
      durationS: 1,
      backgroundLoads: [0],
      tasks,
    });
    expect(text).toBe(
      'On 4 CPUs, hog, with its 4 tasks, takes 400 % of one CPU under CFS; its fair share is 400 %.',
    );
  });

  test('does not let a receiver that gets all its traffic seem short of its fair share', () => {
    // Its demand is estimated as if it ran beside its interrupts, but it may use the other CPU as well.
    const network = { offeredMbps: 5000, gapMs: 1, backlogKiB: 4096, copyMbps: 20000, softirqMbps: 10000 };
    const tasks = [{ name: 'xfer', kind: 'receiver', interruptCpus: 1, network }];
    const changes = { host: { cpus: 2 }, schedulers: ['CFS'], durationS: 1, backgroundLoads: [0], tasks };
    expect(compared('four-cpus', changes).notes).toContain('It needs less than its fair share');
    expect(compared('four-cpus', { schedulers: ['O-WI'], durationS: 1 }).notes).not.toContain('needs less');
  });

  test('does not take a NAPI thread that has little to do for a loser', () => {
    const tasks = [{ name: 'xfer', kind: 'receiver', count: 3, threadedNapi: true }];
    const changes = { host: { cpus: 2 }, schedulers: ['CFS'], durationS: 1, backgroundLoads: [3], tasks };
    const { text, tables } = compared('four-cpus', changes);
    expect(tables[0].map((row) => row[1])).toContain('napi/xfer ×3');
    expect(text).not.toContain('napi');
  });

  test('says that a job is charged for the softirqs on its CPU', () => {
    // Softirqs take 10,000 / 40,000 of the CPU, and hard interrupts 5 µs in every 500.
    expect(compared('softirq-neighbour').text).toContain(
      'Under CFS and EEVDF, job is charged 100 % but works for only 74 %: the rest goes to the interrupts of xfer.',
    );
  });

  test('says that nobody is charged under interrupt accounting, and the split does not call that time idle', () => {
    const host = { cpus: 2, interruptAccounting: true };
    const { text, runs, question } = compared('softirq-neighbour', { host, schedulers: ['CFS'] });
    expect(text).toContain('the interrupts of xfer take 26 % of a CPU, and no task is charged for them.');
    const [got] = splitChart(runs, question.subject, 'blue').bars;
    expect(got.parts.map(({ label, percent }) => [label, Math.round(percent)])).toEqual([
      ['job', 37],
      ['xfer', 25],
      ['Interrupts', 13],
      ['Idle', 25],
    ]);
  });

  test('names the quota that throttles a group', () => {
    const { text, tables } = compared('container-quota', { schedulers: ['CFS'] });
    expect(text).toMatch(
      /the quota of the group container throttles it for 2\d\.\d s, summed over the CPUs\./,
    );
    expect(Number(tables[1][0][2])).toBeCloseTo(100, 0);
  });
});

test('like tasks are one subject, whose shares and throughputs are added', () => {
  const { runs, question, tables, notes } = compared('transfer-node', { schedulers: ['CFS'], durationS: 2 });
  const streams = runs[0].tasks.slice(0, 8);
  expect(question.subject).toEqual({ name: 'xfer', kind: 'receiver' });
  expect(estimate(runs, question.subject, 'throughput').value).toBeCloseTo(
    streams.reduce((total, task) => total + task.throughputMbps, 0),
  );
  expect(estimate(runs, question.subject, 'wakeLatencyP99').value).toBeGreaterThan(0);
  expect(tables[0].map((row) => row[1])).toEqual(['xfer ×8', '', 'Background ×16', '']);
  expect(tables[0][1][2]).toMatch(/^each \d+–\d+$/);
  expect(notes).toContain('Each stream of xfer is offered 10,000 Mbit/s, but is limited by its CPU share.');
});

test('a receiver whose softirqs fill another CPU is limited by them, and not by its backlog', () => {
  const network = { offeredMbps: 940, copyMbps: 20000, softirqMbps: 500 };
  const tasks = [{ name: 'xfer', kind: 'receiver', cpus: 0, interruptCpus: 1, network }];
  const limitOf = (changes) =>
    compared('softirq-neighbour', { durationS: 2, schedulers: ['CFS'], tasks: [{ ...tasks[0], ...changes }] })
      .notes;
  expect(limitOf({})).toContain('limited by its interrupts');
  expect(limitOf({ threadedNapi: true })).toContain('limited by the thread that does its receive work');
});

test('a receiver that shares its CPU with two hogs is limited by its share, though that is under the fair one', () => {
  expect(compared('four-cpus', { schedulers: ['NI'] }).notes).toContain('is limited by its CPU share.');
});

test('the paper’s comparison has no tables of the host', () => {
  expect(compared('slow-sender', { durationS: 1, repeats: 1 }).tables).toEqual([]);
});

test('the table of many CPUs keeps those with the most interrupts, and sums up the rest', () => {
  const cpus = Array.from({ length: 64 }, (_, cpu) => ({ cpu, idleNs: 0, interruptNs: cpu * 1e7 }));
  const { rows } = cpuTable([{ durationS: 1, cpus }]);
  expect(rows[0]).toEqual(['63', '37.0', '63.0', '0.0']);
  expect(rows.at(-1)).toEqual(['56 others, mean', '72.5', '27.5', '0.0']);
});

test('an axis of shares goes past 100 % only for values that do', () => {
  expect([80, 100, 320].map((highest) => metricAxis('cpuShare', highest).max)).toEqual([100, 100, undefined]);
});
