// The search for traffic that keeps a receiver as busy as is asked. It knows the hosts only through its trials.
//
// A megabit costs the receiver a fixed part, and a part for each read. So the search keeps the offered rate and changes
// the read length, and lowers the rate only where no length will do. It never raises it.
// Less may arrive than is offered: a path may be slow, and a kernel that paces never makes up for a pause.
import { greatest } from '../../../../shared/base/collections';
import type { Traffic, Trial } from '../../../../shared/model/aim';
import { IPERF_FIELDS } from '../../../../shared/model/experiment/fields';

export const MOST_TRIALS = 8;
/** A share this near to the aim ends the search. */
export const ON_TARGET = 0.03;
/** The read lengths that the search may try. The longest is iperf's default. */
export const READ_BYTES = { shortest: IPERF_FIELDS.readBytes.min, first: 1024, longest: 131_072 };

/** A receiver that got this much of the offered rate kept up with it. */
const KEPT_UP = 0.9;
/** A receiver that ran or waited to run for this much of the time was held back by its CPU, and not by the path. */
const SATURATED = 0.95;
/** Noise must not make the reads seem free, which would send the next length to an extreme. */
const LEAST_COST_OF_READS = 0.1;

export interface Observed extends Trial {
  /** The share of the time in which the receiver waited for the CPU. */
  readonly waitShare: number;
}

export interface Goal {
  readonly share: number;
  readonly first: Traffic;
  readonly variesLength: boolean;
}

export function keptUp({ throughputMbps, offeredMbps }: Trial): boolean {
  return throughputMbps >= KEPT_UP * offeredMbps;
}

/** A receiver that falls behind never sleeps, so its share says nothing of what it would take. */
function fellBehind(trial: Observed): boolean {
  return !keptUp(trial) && trial.cpuShare + trial.waitShare >= SATURATED;
}

/** The share of a CPU that each Mbit/s takes. */
function costOf({ cpuShare, throughputMbps }: Trial): number {
  return cpuShare / throughputMbps;
}

function clamp(value: number, least: number, most: number): number {
  return Math.min(Math.max(value, least), most);
}

/** The cost is linear in the reads for each byte. Its slope comes from the trial that differs most from the last. */
function lengthCosting(cost: number, trials: readonly Trial[]): number {
  const readsOf = (trial: Trial): number => 1 / trial.readBytes!;
  const last = trials.at(-1)!;
  const other = greatest(trials, (trial) => Math.abs(readsOf(trial) - readsOf(last)))!;
  const steepest = costOf(last) / readsOf(last);
  const seen = (costOf(last) - costOf(other)) / (readsOf(last) - readsOf(other));
  const slope = Number.isFinite(seen) ? clamp(seen, LEAST_COST_OF_READS * steepest, steepest) : steepest;
  const reads = readsOf(last) + (cost - costOf(last)) / slope;
  return Math.round(1 / clamp(reads, 1 / READ_BYTES.longest, 1 / READ_BYTES.shortest));
}

/** Where the rate that arrives changes with the length, the cost misleads. Two shares on either side of the aim do not. */
function lengthBetween(share: number, trials: readonly Observed[]): number | undefined {
  const below = trials.findLast((trial) => !fellBehind(trial) && trial.cpuShare < share);
  const above = trials.findLast((trial) => !fellBehind(trial) && trial.cpuShare > share);
  if (!below || !above) return undefined;
  const part = (share - below.cpuShare) / (above.cpuShare - below.cpuShare);
  return Math.round(1 / ((1 - part) / below.readBytes! + part / above.readBytes!));
}

/** Undefined when the aim is met, or nothing is left to try. */
export function nextTraffic(goal: Goal, trials: readonly Observed[]): Traffic | undefined {
  const last = trials.at(-1);
  if (!last) return goal.first;
  const isMet = !fellBehind(last) && Math.abs(last.cpuShare - goal.share) <= ON_TARGET;
  if (isMet || trials.length >= MOST_TRIALS) return undefined;
  const mostMbps = goal.first.offeredMbps;
  const free = trials.findLast((trial) => !fellBehind(trial));
  if (goal.variesLength && last.offeredMbps === mostMbps) {
    const readBytes =
      lengthBetween(goal.share, trials) ??
      lengthCosting(goal.share / (free?.throughputMbps ?? mostMbps), trials);
    if (readBytes !== last.readBytes) return { offeredMbps: mostMbps, readBytes };
    if (readBytes !== READ_BYTES.longest) return undefined;
  }
  // Below the most that a slow path carries, what arrives is taken to be a steady part of what is offered.
  const arriving = last === free && last.offeredMbps < mostMbps ? last.throughputMbps / last.offeredMbps : 1;
  const offeredMbps = Math.min(Number((goal.share / costOf(last) / arriving).toPrecision(3)), mostMbps);
  return offeredMbps === last.offeredMbps ? undefined : { readBytes: last.readBytes, offeredMbps };
}

export function nearestTrial(share: number, trials: readonly Observed[]): Observed | undefined {
  return greatest(
    trials.filter((trial) => !fellBehind(trial)),
    ({ cpuShare }) => -Math.abs(cpuShare - share),
  );
}
