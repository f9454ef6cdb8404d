// The sections of a report that show results.
import { isDefined } from '../../../../shared/base/collections';
import { formatAmount, plural } from '../../../../shared/base/format';
import { element, type Content } from '../../../../shared/charts/svg/markup';
import {
  hostTables,
  answer,
  asJudged,
  describeDifferences,
  emphasisFor,
  notesOn,
} from '../../../../shared/features/compare';
import { expiryFigure, overTimeFigure, splitFigure } from '../../../../shared/features/export/figures';
import {
  comparisonCharts,
  comparisonOf,
  intervalCharts,
  sweepCharts,
  sweepsOf,
} from '../../../../shared/features/export/sections';
import { sweepNote } from '../../../../shared/features/sweep';
import { WORST_OF_REPEATS } from '../../../../shared/model/comparison/estimate';
import { mainSubject, subjectsShown, type Subject } from '../../../../shared/model/comparison/subjects';
import type { Run } from '../../../../shared/model/run';
import { schedulerLabel } from '../../../../shared/model/schedulers';
import { allRuns, type Session } from '../../../../shared/model/session/session';
import { taskTable } from '../../compare';
import { section, table, type Figures } from './parts';

const MOST_TASKS = 8;
const MOST_INTERVAL_CHARTS = 6;
const MOST_RUNS_LISTED = 200;
const ABOUT_REPEATS = {
  mean: `Each number is the mean of its repeats, ± its 95 % interval. ${WORST_OF_REPEATS}`,
  best: 'Each number is from the best of its repeats: the one with the highest throughput.',
};

function leftOut(count: number, noun: string): Content {
  return (
    count > 0 && quiet(`Not shown: ${plural(count, `more ${noun}`)}. The data in this file has them all.`)
  );
}

function forEachTask(
  runs: readonly Run[],
  main: Subject | undefined,
  show: (subject: Subject) => Content,
): Content {
  const { shown, leftOut: count } = subjectsShown(runs, MOST_TASKS, main);
  return [shown.map((subject) => [element('h3', {}, subject.name), show(subject)]), leftOut(count, 'task')];
}

function quiet(text: string): Content {
  return text !== '' && element('p', { class: 'quiet' }, text);
}

export function comparisonSection(
  session: Session,
  published: readonly Run[] | undefined,
  figures: Figures,
): Content {
  const comparison = comparisonOf(session);
  const { columns, question } = comparison;
  const runs = columns.flatMap((column) => column.runs);
  if (!question) return undefined;
  const { subject: main, load, summary } = question;
  const evidence = [...expiryFigure(columns, question), ...splitFigure(columns, question)];
  const overTime = overTimeFigure(columns, question);
  return section(
    'Comparison',
    element('p', { class: 'answer' }, answer(columns, question)),
    notesOn(columns, question).map(quiet),
    runs.some((run) => run.repeat > 0) && quiet(ABOUT_REPEATS[summary]),
    quiet(describeDifferences(columns, question)),
    forEachTask(runs, main, (subject) => [
      figures.row(
        emphasisFor(asJudged(subject, columns)).againstLoad.flatMap((metric) =>
          comparisonCharts(comparison, subject, metric, published),
        ),
        false,
      ),
      element('div', { class: 'numbers' }, table(taskTable(columns, subject, summary))),
    ]),
    hostTables(columns, question).map((one) => [
      element('h3', {}, one.title),
      element('div', { class: 'numbers' }, table(one)),
    ]),
    evidence.length > 0 && [element('h3', {}, `At load ${String(load)}`), figures.row(evidence, false)],
    overTime.length > 0 && [element('h3', {}, 'Over time'), figures.row(overTime, false)],
  );
}

export function sweepSections(session: Session, figures: Figures): Content {
  return sweepsOf(session).map((sweep) =>
    section(
      `Sweep: ${sweep.name}`,
      sweep.experiment && quiet(sweepNote(sweep.experiment, sweep.runs, mainSubject(sweep.runs))),
      forEachTask(sweep.runs, session.view.task, (subject) =>
        figures.row(
          [...new Set([sweep.shown?.metric, ...emphasisFor(subject).againstLoad])]
            .filter(isDefined)
            .flatMap((metric) => sweepCharts(sweep, subject, metric)),
          true,
        ),
      ),
    ),
  );
}

function measurementRow({
  origin,
  experiment,
  scheduler,
  via,
  backgroundLoad,
  durationS,
  tasks,
  warnings,
}: Run): string[] {
  const amount = (value: number | undefined): string => (value === undefined ? '' : formatAmount(value));
  return [
    origin?.file ?? experiment,
    [scheduler && schedulerLabel(scheduler), via && `via ${via}`].filter(Boolean).join(' '),
    ...[backgroundLoad, durationS, tasks[0]?.throughputMbps].map(amount),
    warnings.join(' '),
  ];
}

export function measurementSection(session: Session, figures: Figures): Content {
  const runs = allRuns(session).filter(
    ({ source, observation }) => source === 'imported' || (source === 'measured' && !observation),
  );
  const head = ['From', 'Scheduler', 'Load', 'Duration (s)', 'Throughput (Mbit/s)', 'Warnings'];
  const charts = intervalCharts(runs);
  return (
    runs.length > 0 &&
    section(
      'Imported and measured runs',
      table({ head, rows: runs.slice(0, MOST_RUNS_LISTED).map(measurementRow) }),
      leftOut(runs.length - MOST_RUNS_LISTED, 'run'),
      charts.length > 0 && element('h3', {}, 'Each transfer over time'),
      figures.row(charts.slice(0, MOST_INTERVAL_CHARTS), false),
      leftOut(charts.length - MOST_INTERVAL_CHARTS, 'chart'),
    )
  );
}

export function keptFigureSection({ figures: kept }: Session, figures: Figures): Content {
  return (
    kept.length > 0 &&
    section(
      'Figures',
      figures.row(
        kept.map(({ chart }) => chart),
        true,
        kept.map(({ name }) => name),
      ),
    )
  );
}
