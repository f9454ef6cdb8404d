// Whether a run has settled: whether its tasks' CPU shares hold still, or swing steadily, while they are counted.
import { greatest } from '../base/collections';
import { findDrift } from '../base/drift';
import { formatAmount, formatShare } from '../base/format';
import { sum } from '../base/statistics';
import type { Cell } from './experiment/cells';
import { WARM_UP_FIELD } from './experiment/fields';
import { cpuCount } from './experiment/placement';
import { wholeS } from './experiment/run-length';
import type { TaskSpec } from './experiment/schema';
import type { Run, Unsettled } from './run';

/** The CPU share of one task, or of like tasks together, in equal steps of time. */
export interface ShareSeries {
  /** As in a sentence: "iperf", or "the background load". */
  readonly name: string;
  readonly values: readonly number[];
  /** The last steps of the warm-up, where they are known. */
  readonly history: readonly number[];
  readonly longestWaitMs: number;
}

/** A shorter run is mostly the turns that its tasks take, and is not judged. */
const LEAST_JUDGED_S = 1;
/** What follows a change must be so many times as long as a task's longest wait, and as any periodic task's cycle. */
const LEAST_TURNS = 2;
/** An error in a mean share matters from this part of the share, held between the two bounds. */
const TOLERANCE = { part: 0.15, least: 0.005, most: 0.05 };
/** O(1) forgets a task's first sleep_avg in some 3 s of the task's own CPU time, for which it takes turns with the rest. */
const WARM_UP_PER_TASK_S = 5;
/** A suggestion is at most so many times the run that it comes from. */
const MOST_LENGTHENING = 50;

function matters(whole: number, late: number): boolean {
  const { part, least, most } = TOLERANCE;
  return Math.abs(whole - late) > Math.min(Math.max(part * Math.max(whole, late), least), most);
}

function tasksPerCpu({ tasks, backgroundLoad, host }: Cell): number {
  return Math.max((tasks.length + backgroundLoad) / cpuCount(host), 1);
}

/** The time that a periodic task may take to repeat itself, or 0 if its work is too little to matter. */
function cycleS(task: TaskSpec, cell: Cell): number {
  if (task.kind !== 'periodic') return 0;
  const { steps = [{ runMs: task.runMs!, sleepMs: task.periodMs! }] } = task;
  const runS = sum(steps.map(({ runMs }) => runMs)) / 1000;
  if (runS < TOLERANCE.least * cell.durationS) return 0;
  return runS * tasksPerCpu(cell) + sum(steps.map(({ sleepMs }) => sleepMs)) / 1000;
}

/** Rounds up to 1, 2 or 5 times a power of ten. */
function roundUp(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * [1, 2, 5, 10].find((factor) => factor * power >= value)!;
}

/** The change that was seen may be the first of several, so the warm-up goes well beyond it. */
function suggestWarmUpS(cell: Cell, atS: number): number {
  const memoryS = Math.min(WARM_UP_PER_TASK_S * tasksPerCpu(cell), MOST_LENGTHENING * wholeS(cell));
  return Math.min(roundUp(Math.max(2 * atS, memoryS)), WARM_UP_FIELD.max);
}

/** The greatest lasting change in any of the series, each of which covers the cell's `durationS`. */
export function findUnsettled(cell: Cell, series: readonly ShareSeries[]): Unsettled | undefined {
  const { durationS, warmupS = 0, background } = cell;
  if (durationS < LEAST_JUDGED_S || series.length === 0) return undefined;
  const stepS = durationS / series[0]!.values.length;
  const specs = background ? [...cell.tasks, background] : cell.tasks;
  // Tasks that come and go change the shares on purpose. If that is over within the first step, the rest is judged.
  const lastChangeS = specs.reduce((last, { startS = 0, endS = 0 }) => Math.max(last, startS, endS), 0);
  if (lastChangeS > warmupS + stepS) return undefined;
  const skipped = lastChangeS > warmupS ? 1 : 0;
  const stepsSinceChange = Math.floor((warmupS - lastChangeS) / stepS);
  const slowestS = specs.reduce((most, task) => Math.max(most, cycleS(task, cell)), 0);
  const found = series.flatMap(({ name, values, history, longestWaitMs }): Unsettled[] => {
    const drift = findDrift({
      values: values.slice(skipped),
      history: stepsSinceChange > 0 ? history.slice(-stepsSinceChange) : [],
      leastLate: (LEAST_TURNS * Math.max(slowestS, longestWaitMs / 1000)) / stepS,
      matters,
    });
    if (!drift) return [];
    const atS = warmupS + (skipped + drift.at) * stepS;
    const suggestedWarmupS = suggestWarmUpS(cell, atS);
    return [{ task: name, atS, earlyShare: drift.early, lateShare: drift.late, suggestedWarmupS }];
  });
  return greatest(found, sizeOf);
}

/** The change as a part of the greater of its two levels. */
export function sizeOf({ earlyShare, lateShare }: Unsettled): number {
  return Math.abs(earlyShare - lateShare) / Math.max(earlyShare, lateShare);
}

/** "iperf averages 14 % of the CPU until 20 s, and 1.2 % after". */
export function describeChange({ task, atS, earlyShare, lateShare }: Unsettled): string {
  const whole = Math.max(earlyShare, lateShare) > 1 ? 'one CPU' : 'the CPU';
  return `${task} averages ${formatShare(earlyShare)} of ${whole} until ${formatAmount(atS)} s, and ${formatShare(lateShare)} after`;
}

/** The keys to set in an experiment so that its runs settle. */
export interface WarmUpRemedy {
  readonly warmupS: number;
  /** A run that is much shorter than its warm-up would catch only a part of any slow oscillation. */
  readonly durationS?: number;
}

export function remedyOf(warmupS: number, durationS: number): WarmUpRemedy {
  return 2 * durationS < warmupS ? { warmupS, durationS: warmupS } : { warmupS };
}

/** It is undefined if none of the runs was found unsettled. */
export function remedyFor(runs: readonly Run[]): WarmUpRemedy | undefined {
  const slowest = greatest(runs, ({ unsettled }) => unsettled?.suggestedWarmupS ?? 0);
  return slowest?.unsettled && remedyOf(slowest.unsettled.suggestedWarmupS, slowest.durationS ?? 0);
}

export function describeRemedy({ warmupS, durationS }: WarmUpRemedy): string {
  const longer = durationS ? `, and a longer run (durationS: ${String(durationS)})` : '';
  return `Try a warm-up (warmupS: ${String(warmupS)})${longer}.`;
}

export const NOT_SETTLED = 'The run has not settled';

/** The run with the finding and its warning, if there is a finding. */
export function withUnsettled<R extends Run>(run: R, unsettled: Unsettled | undefined): R {
  if (!unsettled) return run;
  const remedy = describeRemedy(remedyOf(unsettled.suggestedWarmupS, run.durationS!));
  const warning = `${NOT_SETTLED}: ${describeChange(unsettled)}. ${remedy}`;
  return { ...run, warnings: [...run.warnings, warning], unsettled };
}
