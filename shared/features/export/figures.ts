// The figures that can be drawn from a session: those it keeps by name, and the standard ones.
import { groupBy, keysOf, mapValues, uniqueBy } from '../../base/collections';
import { listInQuotes, listInWords, plural } from '../../base/format';
import { asWord } from '../../base/scalars';
import type { Chart, XyChart } from '../../charts/chart';
import { metricAxis, sleepAvgChart, splitChart } from '../../model/comparison/charts';
import { runsAt, type Column } from '../../model/comparison/columns';
import { summarised } from '../../model/comparison/estimate';
import { overTimeCharts } from '../../model/comparison/over-time';
import {
  mainSubject,
  nameInSentence,
  subjectsOf,
  taskIn,
  type Subject,
} from '../../model/comparison/subjects';
import { METRICS, type MetricId } from '../../model/metrics';
import { isPlaced, type Run } from '../../model/run';
import { withoutUnticked } from '../../model/session/kept';
import { allRuns, type Session } from '../../model/session/session';
import { asJudged, emphasisFor, type Comparison, type Question } from '../compare';
import { sweepMetricFor } from '../sweep';
import {
  comparisonCharts,
  comparisonOf,
  intervalCharts,
  summaryNote,
  sweepCharts,
  sweepsOf,
  type Sweep,
} from './sections';

export interface FigureRequest {
  readonly figure?: string;
  /** By default the task on screen, or the one that matters most, or, if it lacks the figure, the first that has it. */
  readonly task?: string;
  /** For a figure of one load; by default the one on screen, or the highest. */
  readonly load?: number;
  /** The paper's runs, to draw beside the comparison. */
  readonly published?: readonly Run[];
}

const LABELS = {
  overview: 'Overview',
  split: 'CPU split',
  expiries: 'sleep_avg at each expiry',
  overTime: 'Share and throughput over time',
  intervals: 'Throughput in each interval',
  ...mapValues(METRICS, (metric) => metric.label),
};
const STANDARD_FIGURES = keysOf(LABELS);
type StandardFigure = (typeof STANDARD_FIGURES)[number];

const MOST_PANELS = 12;

/** The repeats of each column that the question is about. */
function cellsAt(
  columns: readonly Column[],
  { load, summary }: Question,
): { column: Column; runs: readonly Run[] }[] {
  return columns
    .map((column) => ({ column, runs: summarised(runsAt(column, load), summary) }))
    .filter(({ runs }) => runs.length > 0);
}

function settingOf(columns: readonly Column[], { load, summary }: Question): string {
  const runs = columns.flatMap((column) => runsAt(column, load));
  return `with ${plural(load, 'background task')}${summaryNote(runs, summary)}`;
}

/** A bar for each column, and one for each distinct fair division. */
export function splitFigure(columns: readonly Column[], question: Question): Chart[] {
  const { subject } = question;
  // One colour for the task in all bars, so that the legend names it once.
  const charts = cellsAt(columns, question).map(({ column, runs }) => ({
    column,
    ...splitChart(runs, subject, 'amber'),
  }));
  const bars = charts.flatMap(({ column, bars: [got] }) => (got ? [{ ...got, label: column.label }] : []));
  const divisions = groupBy(
    charts.filter((chart) => chart.bars.length > 1),
    (chart) => chart.bars[1]!.parts.map(({ percent }) => percent.toFixed(1)).join(),
  );
  const fair = [...divisions.values()].map((alike) => ({
    ...alike[0].bars[1]!,
    ...(divisions.size > 1 && { label: `Fair (${listInWords(alike.map(({ column }) => column.label))})` }),
  }));
  const title = `CPU split, ${settingOf(columns, question)}`;
  const { whole } = charts.find((chart) => chart.whole) ?? {};
  return bars.length > 0 ? [{ kind: 'split', title, ...(whole && { whole }), bars: [...bars, ...fair] }] : [];
}

export function expiryFigure(columns: readonly Column[], question: Question): Chart[] {
  const { subject } = question;
  return cellsAt(columns, question).flatMap(({ column, runs: [run] }) => {
    const task = taskIn(run!, subject);
    if (!task?.expiries?.timeS.length) return [];
    const title = `sleep_avg of ${task.name} under ${column.label}, ${settingOf(columns, question)}`;
    // One colour in all panels, so that the legend names it once.
    return [{ ...sleepAvgChart(run!, task, 'ink'), title, panel: column.label }];
  });
}

export function overTimeFigure(columns: readonly Column[], question: Question): Chart[] {
  const whose = `${nameInSentence(question.subject)}, with ${plural(question.load, 'background task')}`;
  return overTimeCharts(columns, question).map(({ chart }) => ({
    ...chart,
    title: `${chart.title}: ${whose}`,
  }));
}

const FIGURES_OF_ONE_LOAD = { split: splitFigure, expiries: expiryFigure, overTime: overTimeFigure };

/** For imports that have neither labels nor intervals. */
function totalsFigure(runs: readonly Run[]): XyChart[] {
  const points = runs.flatMap(({ tasks: [task] }, index) =>
    task?.throughputMbps === undefined ? [] : [{ x: index + 1, y: task.throughputMbps }],
  );
  const series = [{ label: 'Imported', colour: 'grey', mark: 'points', source: 'imported', points } as const];
  const x = { label: 'Run', ticks: points.map((point) => point.x) };
  return points.length > 0
    ? [{ kind: 'xy', title: 'Throughput of each run', x, y: metricAxis('throughput'), series }]
    : [];
}

function subjectIn(runs: readonly Run[], name: string | undefined): Subject | undefined {
  return name === undefined ? mainSubject(runs) : subjectsOf(runs).find((subject) => subject.name === name);
}

function subjectOf({ columns, question }: Comparison, name: string | undefined): Subject | undefined {
  return name === undefined
    ? question?.subject
    : subjectIn(
        columns.flatMap((column) => column.runs),
        name,
      );
}

function metricFigure(session: Session, { task, load, published }: FigureRequest, only?: MetricId): Chart[] {
  const metricsOf = (subject: Subject, chosen = only): readonly MetricId[] =>
    chosen ? [chosen] : emphasisFor(subject).againstLoad;
  const { view } = session;
  const comparison = comparisonOf(session);
  const compared = subjectOf(comparison, task);
  const swept = (sweep: Sweep): Chart[] => {
    const onScreen = view.task?.name ?? (sweep.shown && compared?.name);
    const subject = subjectIn(sweep.runs, task ?? onScreen) ?? subjectIn(sweep.runs, task);
    if (!subject) return [];
    const metrics = metricsOf(
      subject,
      only ?? (sweep.shown && (sweep.shown.metric ?? sweepMetricFor(subject))),
    );
    return metrics.flatMap((metric) => sweepCharts({ ...sweep, load: load ?? sweep.load }, subject, metric));
  };
  const sweeps = sweepsOf(session);
  if (view.tab === 'sweep' && sweeps.some(({ shown }) => shown))
    return sweeps.filter(({ shown }) => shown).flatMap(swept);
  return [
    ...(compared
      ? metricsOf(asJudged(compared, comparison.columns)).flatMap((metric) =>
          comparisonCharts(comparison, compared, metric, published),
        )
      : []),
    ...sweeps.flatMap(swept),
  ];
}

function standardCharts(session: Session, figure: StandardFigure, request: FigureRequest): Chart[] {
  const runs = allRuns(session);
  if (figure === 'intervals') return intervalCharts(runs);
  if (figure === 'overview') {
    const candidates = [
      metricFigure(session, request),
      intervalCharts(runs),
      totalsFigure(runs.filter((run) => !isPlaced(run))),
    ];
    return candidates.find((charts) => charts.length > 0) ?? [];
  }
  if (figure !== 'split' && figure !== 'expiries' && figure !== 'overTime')
    return metricFigure(session, request, figure);
  const comparison = comparisonOf(session);
  const { columns, question } = comparison;
  const subject = subjectOf(comparison, request.task);
  const draw = FIGURES_OF_ONE_LOAD[figure];
  return question && subject
    ? draw(columns, { ...question, subject, load: request.load ?? question.load })
    : [];
}

/** Of the first task that has the figure: a receiver has no response time, but a typist beside it does. */
function chartsOfFirstTask(session: Session, figure: StandardFigure, request: FigureRequest): Chart[] {
  const ofEachKind = uniqueBy(subjectsOf(allRuns(session)), (subject) => subject.kind);
  for (const task of [undefined, ...ofEachKind.map(({ name }) => name)]) {
    const charts = standardCharts(session, figure, { ...request, task });
    if (charts.length > 0) return charts;
  }
  return [];
}

/** The panels of a figure. It throws if there is no such figure, or nothing to draw in it. */
export function chartsOfFigure(whole: Session, request: FigureRequest): Chart[] {
  const session = withoutUnticked(whole);
  const { figure = 'overview', task, load } = request;
  const kept = session.figures.find(({ name }) => name === figure);
  if (kept && (task ?? load) !== undefined)
    throw new Error(`The figure “${figure}” is drawn as it was kept, so it takes no task or load.`);
  if (kept) return [kept.chart];
  const standard = STANDARD_FIGURES.find((name) => name === asWord(figure, STANDARD_FIGURES));
  if (!standard) {
    const names = session.figures.map(({ name }) => name);
    const keeps = names.length > 0 ? `The session keeps ${listInQuotes(names)}` : 'The session keeps none';
    throw new Error(
      `There is no figure “${figure}”. ${keeps}, and the standard ones are ${listInWords(STANDARD_FIGURES)}.`,
    );
  }
  if (task !== undefined && !session.entries.some(({ runs }) => subjectIn(runs, task))) {
    throw new Error(`There is no task “${task}” in the session.`);
  }
  if (load !== undefined && !allRuns(session).some((run) => run.backgroundLoad === load))
    throw new Error(`There is no run at load ${String(load)} in the session.`);
  const charts =
    task === undefined
      ? chartsOfFirstTask(session, standard, request)
      : standardCharts(session, standard, request);
  if (charts.length === 0) {
    const whose = task === undefined ? '' : ` of “${task}”`;
    throw new Error(`The session has no results${whose} for the figure “${standard}”.`);
  }
  if (charts.length > MOST_PANELS) {
    throw new Error(
      `The figure “${standard}” would have ${String(charts.length)} panels; the limit is ${String(MOST_PANELS)}. Choose one metric as the figure, or export the report.`,
    );
  }
  return charts;
}

/** The kept figures, then the standard ones whose names they have not taken. */
export function figureChoices({ figures }: Session): { value: string; label: string }[] {
  const kept = figures.map(({ name }) => ({ value: name, label: `“${name}”` }));
  const standard = STANDARD_FIGURES.map((value) => ({ value, label: LABELS[value] }));
  return uniqueBy([...kept, ...standard], (choice) => choice.value);
}
