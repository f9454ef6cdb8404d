// A change measured on a testbed, beside its prediction. `schedlab advise --testbed --json` prints a `Confirmation` as
// `measured`, so its field names are a contract.
import { greatest, isDefined } from '../../../base/collections';
import { excerpt, formatFixed, formatShare, formatSigned, listInWords, plural } from '../../../base/format';
import { mean } from '../../../base/statistics';
import type { Table } from '../../../charts/table';
import { isInteractive, isReceiver } from '../../../model/experiment/kinds';
import type { Experiment } from '../../../model/experiment/schema';
import type { Run } from '../../../model/run';
import { withChange } from './changes';
import {
  isJob,
  isTransfer,
  membersOf,
  resultsOf,
  throughputOf,
  totalOf,
  workOf,
  type Member,
} from './members';
import type { Change, Measure, Paired, Shift, Situation } from './remedies';
import { asHeading, formatMeasure, formatRise } from './table';
import { riseOf } from './trade';
import { describeWhere } from './words';

/** Of many jobs, those are shown whose figures were predicted to move the most. */
const MOST_JOBS = 5;
/** A smaller rise or fall has no direction. */
const STEADY = 0.02;

interface Figure {
  readonly name: string;
  /** What kind of figure it is. A CPU share counts as `work`, which has the same unit. */
  readonly measure: Measure;
  readonly predicted: Shift;
  readonly measured: Shift;
  /** Measured less predicted, after the change and in the figure's unit. */
  readonly error: number;
  /** It is null if the figure was predicted to stay as it was. */
  readonly movedAsPredicted: boolean | null;
}

export interface Confirmation {
  readonly summary: string;
  readonly figures: readonly Figure[];
  readonly notes: readonly string[];
}

/** Why no testbed can make this change, if none can. */
export function whyUnmeasurable({ scheduler }: Change): string | undefined {
  return (
    scheduler &&
    'A testbed leaves the host’s slices as they are. To measure one, give the testbed a variant with these commands.'
  );
}

/**
 * The experiment to measure first. A search for a utilisation is left out, as it would replace the rates that were
 * simulated. So is a receiver that stands for interrupts alone: iperf would not make them, and its CPUs would draw the
 * interrupts of the real traffic.
 */
export function standingOf(experiment: Experiment, { scheduler, backgroundLoad }: Situation): Experiment {
  return {
    ...experiment,
    tasks: experiment.tasks.filter((spec) => !isReceiver(spec) || isTransfer({ spec })),
    name: `${excerpt(experiment.name, 80)}, before`,
    description: undefined,
    schedulers: [scheduler],
    backgroundLoads: [backgroundLoad],
    sweep: undefined,
    iperf: { ...experiment.iperf, utilisationPercent: undefined },
  };
}

export function pairOf(experiment: Experiment, situation: Situation, change: Change): Paired<Experiment> {
  const before = standingOf(experiment, situation);
  const name = `${excerpt(experiment.name, 80)}, after “${excerpt(change.label, 100)}”`;
  return { before, after: { ...standingOf(withChange(experiment, change), situation), name } };
}

function slowResponseOf(members: readonly Member[], runs: readonly Run[]): number {
  const worstOf = (run: Run): number =>
    Math.max(...resultsOf(members, run).map(({ responseMs }) => responseMs?.p99 ?? responseMs?.max ?? NaN));
  return mean(runs.map(worstOf));
}

function sizeOf({ before, after }: Shift): number {
  return before === after ? 0 : Math.abs(after - before) / Math.max(before, after);
}

function figuresOf(
  members: readonly Member[],
  predicted: Paired<readonly Run[]>,
  measured: Paired<readonly Run[]>,
): Figure[] {
  function figure(
    name: string,
    measure: Measure,
    of: readonly Member[],
    read: typeof workOf,
  ): Figure | undefined {
    const shift = ({ before, after }: Paired<readonly Run[]>): Shift => ({
      before: read(of, before),
      after: read(of, after),
    });
    const [expected, got] = [shift(predicted), shift(measured)];
    if (of.length === 0 || ![expected, got].every(({ before, after }) => Number.isFinite(before + after)))
      return undefined;
    const isSameWay =
      (expected.after - expected.before) * (got.after - got.before) > 0 && sizeOf(got) >= STEADY / 2;
    return {
      name,
      measure,
      predicted: expected,
      measured: got,
      error: got.after - expected.after,
      movedAsPredicted: sizeOf(expected) < STEADY ? null : isSameWay,
    };
  }
  const [transfers, jobs] = [members.filter(isTransfer), members.filter(isJob)];
  const ofEach = jobs.flatMap((job) => {
    const name = excerpt(job.spec.name);
    return [
      jobs.length > 1 ? figure(`the work of ${name}`, 'work', [job], workOf) : undefined,
      isInteractive(job.spec)
        ? figure(`the p99 response of ${name}`, 'response', [job], slowResponseOf)
        : undefined,
    ].filter(isDefined);
  });
  return [
    figure('the jobs’ work', 'work', jobs, workOf),
    figure('the throughput', 'throughput', transfers, throughputOf),
    ...ofEach.sort((a, b) => sizeOf(b.predicted) - sizeOf(a.predicted)).slice(0, MOST_JOBS),
    figure('the receivers’ CPU share', 'work', transfers, (of, runs) =>
      totalOf(of, runs, (task) => task.cpuShare),
    ),
  ].filter(isDefined);
}

function describeMove({ name, measure, predicted, measured }: Figure): string {
  const [rise, expected] = [
    riseOf(measured),
    formatRise(predicted) || `to ${formatMeasure(measure, predicted.after)}`,
  ];
  const move =
    rise === null
      ? `went from nothing to ${formatMeasure(measure, measured.after)}`
      : `${rise < 0 ? 'fell' : 'rose'} by ${formatShare(Math.abs(rise))}`;
  return `${name} ${move} (predicted ${expected})`;
}

function describeErrors(figures: readonly Figure[]): string[] {
  const astray = figures.filter(({ movedAsPredicted }) => movedAsPredicted === false).map(({ name }) => name);
  const errors = figures.flatMap(({ measure, predicted, measured, error }) =>
    measure === 'work' ? [Math.abs(error), Math.abs(measured.before - predicted.before)] : [],
  );
  return [
    ...(astray.length > 0 ? [`The prediction of ${listInWords(astray)} was not borne out.`] : []),
    `The largest error in a share, before or after, is ${formatFixed(100 * Math.max(...errors), 1)} points of one CPU.`,
  ];
}

/** It compares the runs under the first scheduler of `before`, and is undefined until each side has a complete one. */
export function confirmationOf(
  { before }: Paired<Experiment>,
  predicted: Paired<readonly Run[]>,
  runs: Paired<readonly Run[]>,
): Confirmation | undefined {
  const [scheduler, load] = [before.schedulers[0]!, before.backgroundLoads[0]!];
  const isUsable = (run: Run): boolean => run.status === 'complete' && run.scheduler?.type === scheduler.type;
  const measured = { before: runs.before.filter(isUsable), after: runs.after.filter(isUsable) };
  if (measured.before.length === 0 || measured.after.length === 0) return undefined;
  const members = membersOf(before, load);
  const figures = figuresOf(members, predicted, measured);
  const sides = figures.filter(({ name }) => name === 'the jobs’ work' || name === 'the throughput');
  const each = figures.filter(({ name }) => name.includes(' of '));
  const told = [...sides, greatest(each, (one) => sizeOf(one.predicted))].filter(isDefined);
  const moves = `Measured under ${describeWhere(scheduler, load)}, ${listInWords(told.map(describeMove))}.`;
  const repeats = Math.min(measured.before.length, measured.after.length);
  const notes = [
    repeats === 1
      ? 'Each side was measured once, so a small difference may be chance. Raise repeats to measure more often.'
      : `The measured figures are means over ${plural(repeats, 'run')}, before and after in turn.`,
    members.some(isTransfer) &&
      'The prediction rests on the experiment’s network costs; “schedlab fit” gives those of these hosts.',
    before.onHost !== undefined &&
      'Loops and iperf stood in for the observed tasks. Receive work that no receiver accounts for is in neither the measurement nor this prediction.',
  ];
  return {
    summary: [moves, ...describeErrors(figures)].join(' '),
    figures,
    notes: notes.filter((note) => note !== false),
  };
}

function formatError({ measure, predicted, measured, error }: Figure): string {
  return measure === 'work'
    ? `${formatSigned(100 * error, 1)} points`
    : formatRise({ before: predicted.after, after: measured.after });
}

export function confirmationTable({ figures }: Confirmation): Table {
  const row = (name: string, source: string, measure: Measure, shift: Shift, error: string): string[] => [
    name,
    source,
    formatMeasure(measure, shift.before),
    formatMeasure(measure, shift.after),
    formatRise(shift),
    error,
  ];
  return {
    head: ['Figure', 'Source', 'Before', 'After', 'Δ', 'Error after'],
    textColumns: [1],
    rows: figures.flatMap((figure) => [
      row(asHeading(figure.name), 'predicted', figure.measure, figure.predicted, ''),
      row('', 'measured', figure.measure, figure.measured, formatError(figure)),
    ]),
  };
}
