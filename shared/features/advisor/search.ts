// The search for the range. Neither fairness nor response time need rise or fall steadily with the threshold, so it
// surveys the whole scale first, and only then narrows the gaps that matter.
import { greatest } from '../../base/collections';
import type { Finding, JudgedTrial, RangeMs, Trial, Verdict } from './advice';
import { distanceOf, missesOf } from './trial';

/** The scheduler credits at most a second, so every threshold from here up gives the same run. */
export const HIGHEST_THRESHOLD_MS = 1000;
/** Stands for 0 on a log scale. */
export const LOWEST_THRESHOLD_MS = 0.01;

export const SURVEY_MS: readonly number[] = [
  ...[0, LOWEST_THRESHOLD_MS, 0.03],
  ...[0.1, 0.15, 0.2, 0.3, 0.5, 0.7],
  ...[1, 1.5, 2, 3, 5, 7],
  ...[10, 15, 20, 30, 50, 70],
  ...[100, 150, 200, 300, 500, 700],
  HIGHEST_THRESHOLD_MS,
];

/** A threshold is fair if it leaves no more than this part of the improvement that a threshold can bring… */
const IMPROVEMENT_FORGONE = 0.15;
/** …or no more than this much of the CPU, which is about what seeds differ by. */
const LEAST_TOLERANCE = 0.03;
/** The nearest distance must hold for this many neighbours of the survey, so that a fluke cannot set the standard. */
const SUSTAINED_POINTS = 3;
/** A receiver is starved if it gets less than this part of its fair share. */
const STARVED_BELOW = 0.5;
/** The range is checked in at least this many steps. */
const STEPS_INSIDE = 12;
/** The search stops after this many trials, because noise could split a range without end. */
const MOST_TRIALS = 120;

/** A small fair share is never far away in points, so being pushed well below it is ruled out by itself. */
function starvesReceiver(trial: Trial, stock: Trial): boolean {
  const isStarved = ({ loads }: Trial, load: number): boolean =>
    (loads[load]!.receivers?.leastOfFairShare ?? 1) < STARVED_BELOW;
  return trial.loads.some((_, load) => isStarved(trial, load) && !isStarved(stock, load));
}

/** Only the survey counts, so that narrowing an end cannot move the standard that it is judged by. */
function fairDistanceOf(trials: readonly Trial[], stock: Trial): number {
  const distances = trials
    .filter((trial) => SURVEY_MS.includes(trial.thresholdMs))
    .map((trial) => (starvesReceiver(trial, stock) ? Infinity : distanceOf(trial)));
  const sustained = distances
    .slice(SUSTAINED_POINTS - 1)
    .map((_, first) => Math.max(...distances.slice(first, first + SUSTAINED_POINTS)));
  const nearest = Math.min(distanceOf(stock), ...sustained);
  return nearest + Math.max(IMPROVEMENT_FORGONE * (distanceOf(stock) - nearest), LEAST_TOLERANCE);
}

export const isFair = (trial: JudgedTrial): boolean => trial.fair;
export const isWithinBudgets = (trial: JudgedTrial): boolean => trial.withinBudgets;
export const doesBoth = (trial: JudgedTrial): boolean => trial.fair && trial.withinBudgets;

/** Each unbroken stretch of trials that pass. */
export function rangesWhere(
  trials: readonly JudgedTrial[],
  passes: (trial: JudgedTrial) => boolean,
): RangeMs[] {
  const ranges: [number, number][] = [];
  for (const [index, trial] of trials.entries()) {
    if (!passes(trial)) continue;
    if (index > 0 && passes(trials[index - 1]!)) ranges.at(-1)![1] = trial.thresholdMs;
    else ranges.push([trial.thresholdMs, trial.thresholdMs]);
  }
  return ranges;
}

function logOf(thresholdMs: number): number {
  return Math.log(Math.max(thresholdMs, LOWEST_THRESHOLD_MS));
}

function widthOf([low, high]: RangeMs): number {
  return logOf(high) - logOf(low);
}

export function widest(ranges: readonly RangeMs[]): RangeMs | undefined {
  return greatest(ranges, widthOf);
}

export function isInside({ thresholdMs }: Trial, [low, high]: RangeMs): boolean {
  return thresholdMs >= low && thresholdMs <= high;
}

/** Near the middle on a log scale, which leaves the most room for error, and a round number if one is near. */
function recommend(trials: readonly Trial[], [low, high]: RangeMs): number {
  if (low === 0) return 0;
  // Where nothing limits the range, its far end is no better and does more harm to tasks that were not listed.
  const useful: RangeMs = [low, high === HIGHEST_THRESHOLD_MS ? Math.min(10 * low, high) : high];
  const offCentre = (ms: number): number => Math.abs(logOf(ms) - logOf(low) - widthOf(useful) / 2);
  const inside = trials.filter((trial) => isInside(trial, useful)).map((trial) => trial.thresholdMs);
  const round = inside.filter((ms) => SURVEY_MS.includes(ms) && offCentre(ms) < widthOf(useful) / 4);
  return greatest(round.length > 0 ? round : inside, (ms) => -offCentre(ms))!;
}

function verdictOf(trials: readonly JudgedTrial[], rangeMs: RangeMs | undefined): Verdict {
  if (rangeMs) return rangeMs[0] === 0 ? 'not-needed' : 'range';
  return trials.some(isWithinBudgets) ? 'conflict' : 'over-budget';
}

/** What the trials show. They must include the survey. */
export function judge(unsorted: readonly Trial[]): Finding {
  const sorted = [...unsorted].sort((a, b) => a.thresholdMs - b.thresholdMs);
  const stock = sorted[0]!;
  const fairDistance = fairDistanceOf(sorted, stock);
  const trials = sorted.map((trial) => ({
    ...trial,
    fair: distanceOf(trial) <= fairDistance && !starvesReceiver(trial, stock),
    withinBudgets: missesOf(trial) === 0,
  }));
  const ranges = rangesWhere(trials, doesBoth);
  const rangeMs = widest(ranges);
  return {
    rangeMs: rangeMs ?? null,
    recommendedMs: rangeMs ? recommend(trials, rangeMs) : null,
    verdict: verdictOf(trials, rangeMs),
    otherRangesMs: ranges.filter((range) => range !== rangeMs),
    ...(stock.loads[0]!.receivers && { fairDistance }),
    trials,
  };
}

/** Halfway, to three digits and whole microseconds. Nothing, once the two are that close. */
function between(lowMs: number, highMs: number): number[] {
  const middleMs = Number(Number(((lowMs + highMs) / 2).toPrecision(3)).toFixed(3));
  return middleMs > lowMs && middleMs < highMs ? [middleMs] : [];
}

/** Two neighbouring trials. */
type Gap = readonly [below: JudgedTrial, above: JudgedTrial];

function isAtEnd([below, above]: Gap, rangeMs: RangeMs | undefined): boolean {
  return above.thresholdMs === rangeMs?.[0] || below.thresholdMs === rangeMs?.[1];
}

function isWideInside(gap: Gap, rangeMs: RangeMs): boolean {
  const width = widthOf([gap[0].thresholdMs, gap[1].thresholdMs]);
  return gap.every((trial) => isInside(trial, rangeMs)) && width > widthOf(rangeMs) / STEPS_INSIDE;
}

function gapsToSplit({ trials, rangeMs }: Finding): Gap[] {
  const gaps = trials.slice(1).map((above, index): Gap => [trials[index]!, above]);
  if (rangeMs) return gaps.filter((gap) => isAtEnd(gap, rangeMs) || isWideInside(gap, rangeMs));
  // A narrow range can hide where fairness begins before the budgets give out. If none does, the answer names
  // where each of the two holds.
  const halves = [isFair, isWithinBudgets].map((passes) => widest(rangesWhere(trials, passes)));
  return gaps.filter(
    (gap) => (gap.some(isFair) && gap.some(isWithinBudgets)) || halves.some((half) => isAtEnd(gap, half)),
  );
}

/** The new thresholds to try next. */
export function nextThresholds(finding: Finding): number[] {
  return gapsToSplit(finding)
    .flatMap(([below, above]) => between(below.thresholdMs, above.thresholdMs))
    .slice(0, Math.max(MOST_TRIALS - finding.trials.length, 0));
}
