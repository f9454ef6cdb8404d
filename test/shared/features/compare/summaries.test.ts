// Sentences, tables and charts on real runs, in the cases where a summary could easily say something false.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { formatComparison } from '../../../../main/features/compare';
import { formatSweep } from '../../../../main/features/sweep';
import { answer, mainQuestion } from '../../../../shared/features/compare/answer';
import { splitFigure } from '../../../../shared/features/export/figures';
import { assumptionsOf } from '../../../../shared/model/comparison/assumptions';
import { bottleneckOf } from '../../../../shared/model/comparison/bottleneck';
import { loadChart } from '../../../../shared/model/comparison/charts';
import { columnsOf } from '../../../../shared/model/comparison/columns';
import { estimate, formatEstimate } from '../../../../shared/model/comparison/estimate';
import { mainSubject } from '../../../../shared/model/comparison/subjects';
import { readExperiment } from '../../../../shared/model/experiment/text';
import { defineExperiment } from '../../../../shared/model/experiment/validate';
import { runsOf } from '../../../support/runs';

const sample = (name) => readExperiment(readFileSync(`test/fixtures/misleading/${name}.yaml`, 'utf8')).value;
const receiver = (name, network, more) => ({ name, kind: 'receiver', network, ...more });
const typist = {
  name: 'typist',
  kind: 'periodic',
  steps: [{ runMs: 1.3, sleepMs: 123.57 }],
  interactive: true,
};
const lab = (more) =>
  defineExperiment({
    durationS: 5,
    schedulers: ['O-WI'],
    backgroundLoads: [8],
    tasks: [receiver('iperf')],
    ...more,
  });
const setOf = (experiment, label) => ({ label, experiment, runs: runsOf(experiment) });
const answerOf = (...sets) => answer(columnsOf(sets), mainQuestion(columnsOf(sets)));
const oneLine = (text) => text.replace(/\s+/g, ' ');
const printed = (experiment) => oneLine(formatComparison(runsOf(experiment), experiment));

describe('each scheduler has its own fair share', () => {
  // At nice 10 beside two hogs: timeslices of 50 in 250 ms, and weights of 110 in 2,158.
  const experiment = sample('fair-share-differs');
  const columns = columnsOf([setOf(experiment)]);
  const { subject } = mainQuestion(columns);

  test('in the sentence and the table', () => {
    const text = printed(experiment);
    expect(text).toContain(
      'its fair share is 20 %. It takes 5.1 % under CFS and EEVDF, where its fair share is 5.1 %.',
    );
    expect(text).toMatch(/Fair \(O-WI\) Fair \(CFS and EEVDF\) ─+ CPU share \(%\) 2 \S+ 5.1 5.1 20.0 5.1/);
  });

  test('in the charts', () => {
    const guides = loadChart(columns, subject, 'cpuShare', 'mean').series.slice(3);
    expect(guides.map(({ label, points }) => [label, points[0].y.toFixed(1)])).toEqual([
      ['Fair share (O-WI)', '20.0'],
      ['Fair share (CFS and EEVDF)', '5.1'],
    ]);
    expect(splitFigure(columns, { subject, load: 2, summary: 'mean' })[0].bars.slice(3)).toHaveLength(2);
  });

  test('in a sweep', () => {
    const swept = { ...experiment, durationS: 1, sweep: [{ parameter: 'nice', values: [0, 10] }] };
    expect(oneLine(formatSweep(runsOf(swept)))).toMatch(/Fair \(CFS and EEVDF\) .* 33.3 33.3 10 .* 20.0 5.1/);
  });
});

describe('the headline', () => {
  const mainOf = (more) => mainSubject(runsOf(lab(more))).name;
  const trickle = receiver('trickle', { offeredMbps: 1, gapMs: 50 });

  test('is about the receiver that takes the CPU', () => {
    expect(printed(sample('second-receiver-takes-all'))).toMatch(
      /bulk takes 8\d % .* its fair share is 11 %/,
    );
    expect(mainOf({ tasks: [typist, { name: 'hog', kind: 'cpu' }, receiver('bulk')] })).toBe('bulk');
    expect(mainOf({ tasks: [trickle, receiver('bulk')], schedulers: ['CFS'] })).toBe('bulk');
  });

  test('keeps to the first task among equals, or where all is fair', () => {
    expect(mainOf({ tasks: [receiver('first'), receiver('second')], durationS: 20 })).toBe('first');
    expect(mainOf({ tasks: [typist, receiver('bulk')], schedulers: ['CFS'] })).toBe('typist');
  });

  test('judges a busy periodic task by its share, unless it is interactive or has a budget', () => {
    const busy = { name: 'busy', kind: 'periodic', steps: [{ runMs: 200, sleepMs: 200 }] };
    const about = (task) => answerOf(setOf(lab({ tasks: [task], backgroundLoads: [0] })));
    expect(about(busy)).toMatch(/busy takes 5\d % of the CPU under O-WI; its fair share is 50 %\.$/);
    expect(about({ ...busy, interactive: true })).toContain('the slowest response of busy takes 200 ms');
    expect(about({ ...busy, latencyBudgetMs: 300 })).toContain('Its budget of 300 ms is never missed.');
    expect(about({ ...typist, interactive: false })).toContain('the slowest response of typist');
  });

  test('says who pays for a fair share', () => {
    const experiment = lab({ tasks: [receiver('iperf'), typist], schedulers: ['O-WI', 'NI'], durationS: 30 });
    expect(answerOf(setOf(experiment))).toMatch(
      /Meanwhile, typist misses its budget under (O-WI and )?NI\.$/,
    );
  });
});

describe('a pin', () => {
  const fast = lab({ tasks: [receiver('iperf', 'fast-sender')], durationS: 20 });

  test('of another workload is never credited to its scheduler', () => {
    const pin = setOf(lab({ durationS: 20 }), 'pin 1');
    expect(answerOf(setOf(fast), pin)).toMatch(
      /%\. With another workload, it takes 8\d % under O-WI \(pin 1\)\.$/,
    );
    expect(answerOf(setOf(fast), { ...pin, experiment: undefined })).toMatch(/%\. It takes 8\d % under/);
  });

  test('of the same workload is', () => {
    expect(answerOf(setOf(lab()), setOf(lab({ schedulers: ['CFS'] }), 'pin 1'))).toContain(
      'CFS (pin 1) brings that to 11 %',
    );
  });

  test('is held to its own budget', () => {
    const alone = (latencyBudgetMs) => lab({ tasks: [{ ...typist, latencyBudgetMs }], backgroundLoads: [0] });
    expect(answerOf(setOf(alone(150)), setOf(alone(1), 'pin 1'))).toMatch(
      /Its budget of 150 ms is never missed\. Its budget of 1 ms \(pin 1\) is missed \d+ times under O-WI \(pin 1\)\.$/,
    );
  });
});

describe('what limits a receiver', () => {
  test.each([
    ['offered', 'O-WI', 8, 'slow-sender'],
    ['offered', 'O-WI', 0, 'wan'],
    ['share', 'NI', 8, 'slow-sender'],
    ['share', 'CFS', 8, 'fast-sender'],
    ['copying', 'CFS', 0, 'fast-sender'],
    // A batch is 38 KiB.
    ['backlog', 'CFS', 0, { backlogKiB: 8 }],
    ['backlog', 'CFS', 1, { backlogKiB: 4 }],
    ['interrupts', 'CFS', 0, { interruptUs: 600 }],
  ])('is “%s” under %s at load %i for %j', (expected, scheduler, load, network) => {
    const experiment = lab({
      schedulers: [scheduler],
      backgroundLoads: [load],
      tasks: [receiver('iperf', network)],
    });
    expect(bottleneckOf(runsOf(experiment)[0], experiment.tasks[0])).toBe(expected);
  });

  test('is the backlog where a larger one would let it reach its fair share', () => {
    const runAt = (backlogKiB) => {
      const experiment = lab({ backgroundLoads: [2], tasks: [receiver('rx', { backlogKiB }, { nice: 10 })] });
      const [run] = runsOf(experiment);
      return { mbps: run.tasks[0].throughputMbps, bottleneck: bottleneckOf(run, experiment.tasks[0]) };
    };
    const [small, large] = [runAt(128), runAt(65_536)];
    expect([small.bottleneck, large.bottleneck]).toEqual(['backlog', 'share']);
    expect(large.mbps).toBeGreaterThan(2 * small.mbps);
  });

  test('is judged over the time that it is there', () => {
    const experiment = lab({
      backgroundLoads: [0],
      tasks: [receiver('late', 'slow-sender', { startS: 3, endS: 4 })],
    });
    expect(bottleneckOf(runsOf(experiment)[0], experiment.tasks[0])).toBe('offered');
  });

  test('is said of a fast host on an old preset, with the keys that played no part', () => {
    expect(printed(sample('fast-host-on-old-preset'))).toContain(
      'xfer is offered 100,000 Mbit/s, but is limited by its CPU share. One CPU of 2006 is simulated, which copies ' +
        '650 Mbit/s (copyMbps). host.onlineCpus adds no CPUs; it only scales the time slices. iperf.streams played no part.',
    );
  });

  test('is tallied over a sweep, at each point’s own rate', () => {
    const sweep = [{ parameter: 'offeredMbps', values: [50, 100, 200, 2000] }];
    const experiment = lab({ backgroundLoads: [0], sweep });
    expect(oneLine(formatSweep(runsOf(experiment), experiment))).toContain(
      'iperf is limited by the offered rate in 75 % of the runs, and by the cost of copying',
    );
  });
});

test.each([
  [{}, []],
  [{ iperf: { protocol: 'udp', windowKiB: 64 } }, ['iperf.protocol and iperf.windowKiB played no part.']],
  [{ tasks: [typist], repeats: 3 }, ['repeats played no part.']],
  [{ tasks: [receiver('a', 'wan', { policy: 'batch' })] }, ['policy: batch of a played no part under O-WI.']],
  [
    { tasks: [{ ...typist, initialSleepAvgMs: 500 }] },
    ['initialSleepAvgMs of typist played no part under CFS.'],
  ],
  [{ tasks: [{ ...typist, policy: 'fifo', nice: 5 }] }, ['nice of typist played no part.']],
  [{ tasks: [receiver('a', { peakMbps: 100 })] }, ['peakMbps of a played no part.']],
])('a key that plays no part is named: %#', (more, sentences) => {
  expect(assumptionsOf(lab(more), ['O-WI', 'CFS']).slice(1)).toEqual(sentences);
});

describe('over repeats', () => {
  const shown = (metric, tasks) => {
    const runs = tasks.map((task) => ({ source: 'simulated', tasks: [{ name: 'a', ...task }] }));
    return formatEstimate(metric, estimate(runs, { name: 'a' }, metric));
  };

  test('a max is the worst', () => {
    const maxima = [0.5, 8, 0.5];
    expect(
      shown(
        'responseMax',
        maxima.map((max) => ({ responseMs: { max } })),
      ),
    ).toBe('8');
    expect(
      shown(
        'wakeLatencyMax',
        maxima.map((max) => ({ wakeLatencyMs: { max } })),
      ),
    ).toBe('8');
    expect(
      shown(
        'longestWait',
        maxima.map((longestWaitMs) => ({ longestWaitMs })),
      ),
    ).toBe('8');
  });

  test('an interval stops at zero, and that of a share at 100 %', () => {
    // In each case the standard error is 1, and the tables give t = 4.303 for two degrees of freedom.
    const shares = (percents) =>
      shown(
        'cpuShare',
        percents.map((percent) => ({ cpuShare: percent / 100 })),
      );
    expect(
      shown(
        'missedBudgets',
        [0, 0, 3].map((missedBudgets) => ({ missedBudgets })),
      ),
    ).toBe('1 (0 to 5.3)');
    expect(shares([100, 100, 97])).toBe('99.0 (94.7 to 100.0)');
    expect(shares([50, 50, 47])).toBe('49.0 ± 4.3');
  });
});
