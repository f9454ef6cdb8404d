// A table with a row for each measured run. Task metrics are those of the experiment's first task.
import { formatCount, formatFixed } from '../../../shared/base/format';
import { mean } from '../../../shared/base/statistics';
import { NS_PER_S } from '../../../shared/base/units';
import type { Table } from '../../../shared/charts/table';
import { metricOf, type MetricId } from '../../../shared/model/metrics';
import type { Run } from '../../../shared/model/run';
import { cellLabel } from '../../../shared/model/session/coverage';

interface RunColumn {
  readonly title: string;
  /** Undefined where the run has no such metric. */
  readonly text: (run: Run) => string | undefined;
}

function column(
  title: string,
  read: (run: Run) => number | undefined,
  format: (value: number, run: Run) => string,
): RunColumn {
  return {
    title,
    text(run) {
      const value = read(run);
      return value === undefined ? undefined : format(value, run);
    },
  };
}

function metric(id: MetricId): RunColumn {
  const { label, unit, read, format } = metricOf(id);
  return column(
    `${label} (${unit ?? ''})`,
    (run) => run.tasks[0] && read(run.tasks[0], run),
    (value) => format(value),
  );
}

function ofDuration(ns: number, { durationS = 1 }: Run): string {
  return formatFixed((100 * ns) / (durationS * NS_PER_S), 1);
}

function meanSleepAvgMs({ tasks }: Run): number | undefined {
  const values = tasks[0]?.samples?.sleepAvgMs;
  return values && mean(values);
}

const RUN_COLUMNS: readonly RunColumn[] = [
  metric('cpuShare'),
  metric('throughput'),
  column('Run-queue wait (%)', (run) => run.tasks[0]?.runQueueWaitNs, ofDuration),
  column('Context switches', (run) => run.tasks[0]?.contextSwitches, formatCount),
  column('Retransmits', (run) => run.tasks[0]?.retransmits, formatCount),
  column(
    'Load’s work (% of no traffic)',
    (run) => run.measurement?.loadWorkFraction,
    // Traffic cannot speed the load up, so the CPU's own speed must have changed.
    (fraction) => formatFixed(100 * fraction, 1) + (fraction > 1 ? ' (noisy)' : ''),
  ),
  column('sleep_avg, mean (ms)', meanSleepAvgMs, formatCount),
  column('Softirq (%)', (run) => run.measurement?.softirqNs, ofDuration),
  column('Other load (%)', (run) => run.measurement?.otherNs, ofDuration),
];

/** A metric that no run has gets no column. A last column gives the cause of any failure. */
export function runTable(runs: readonly Run[]): Table {
  const failure: RunColumn = {
    title: 'Problem',
    text: ({ status, warnings }) => (status === 'failed' ? `Failed: ${warnings[0] ?? ''}` : undefined),
  };
  const shown = [...RUN_COLUMNS, failure].filter(({ text }) => runs.some(text));
  return {
    head: [runs.flatMap((run) => run.tasks)[0]?.name ?? 'Cell', ...shown.map(({ title }) => title)],
    textColumns: shown.includes(failure) ? [shown.length] : [],
    rows: runs.map((run) => [cellLabel(run), ...shown.map(({ text }) => text(run) ?? '')]),
  };
}
