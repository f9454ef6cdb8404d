// One attempt to explain the runs at load 0, at one jitter. Each simulation of it corrects it.
import { mapValues } from '../../../shared/base/collections';
import { NETWORK_FIELDS } from '../../../shared/model/experiment/fields';
import type { NetworkParameters } from '../../../shared/model/experiment/networks';
import type { Run } from '../../../shared/model/run';
import type { FlowControl } from './flow-control';
import { interpolate, type Rate } from './rates';
import { fitCosts, isDetermined, type Costs } from './regression';

export const US_PER_S = 1e6;
/** For runs that count no wake-ups: iperf3 paces by a timer of 1 ms. */
const ASSUMED_GAP_MS = 1;
/** Real interrupts come no closer than this, and a gap near 0 would take for ever to simulate. */
const LEAST_GAP_MS = 0.01;

/** The part of a receiver's time that goes to wake-ups, where the runs do not tell. Tuned: see docs/fit.md. */
export const ASSUMED_WAKING = 1 / 3;

export interface ModelRate extends Rate {
  readonly gapMs: number;
  /** The part of its CPU share that is interrupts landing on it. */
  readonly interruptedShare: number;
}

export interface Model {
  readonly gapCv: number;
  readonly flowControl: FlowControl;
  readonly rates: readonly ModelRate[];
  /** Per bit copied and per wake-up. */
  readonly receiver: Costs;
  /** Per bit and per batch. */
  readonly interrupts: Costs;
}

/** Whether its wake-ups tell how often batches come. */
export function showsGap(rate: Rate): boolean {
  return !rate.isSaturated && Boolean(rate.wakeupsPerS);
}

function receiverCosts(rates: readonly ModelRate[]): Costs {
  const countsWakeups = rates.every(({ wakeupsPerS }) => wakeupsPerS !== undefined);
  const samples = rates.map((rate) => ({
    mbps: rate.throughputMbps,
    eventsPerS: countsWakeups ? rate.wakeupsPerS! : 0,
    share: rate.cpuShare - rate.interruptedShare,
  }));
  return fitCosts(samples);
}

/** A full socket turns batches away, so a saturated rate counts only if there is no other. */
function interruptCosts(rates: readonly ModelRate[]): Costs {
  const unsaturated = rates.filter((rate) => !rate.isSaturated);
  const counted = unsaturated.length > 0 ? unsaturated : rates;
  const known = counted.every(({ interruptShare }) => interruptShare !== undefined);
  return fitCosts(
    counted.map((rate) => ({
      mbps: rate.throughputMbps,
      eventsPerS: 1000 / rate.gapMs,
      share: known ? rate.interruptShare! : 0,
    })),
  );
}

/** A rate that does not show its gap takes its neighbours'. */
export function modelOf(
  { gapCv, flowControl }: Pick<Model, 'gapCv' | 'flowControl'>,
  own: readonly ModelRate[],
): Model {
  const shown = own.filter(showsGap);
  const rates = own.map((rate) => {
    const gapMs =
      shown.length > 0 ? interpolate(shown, rate.offeredMbps, (other) => other.gapMs) : ASSUMED_GAP_MS;
    return { ...rate, gapMs: Math.min(Math.max(gapMs, LEAST_GAP_MS), NETWORK_FIELDS.gapMs.max) };
  });
  return { gapCv, flowControl, rates, receiver: receiverCosts(rates), interrupts: interruptCosts(rates) };
}

/** Exact for batches that come at random: they find the receiver asleep as often as it is. */
export function firstModel(rates: readonly Rate[], gapCv: number, flowControl: FlowControl): Model {
  const guess = (rate: Rate): ModelRate => ({
    ...rate,
    gapMs: showsGap(rate) ? (1000 * (1 - rate.cpuShare)) / rate.wakeupsPerS! : ASSUMED_GAP_MS,
    interruptedShare: rate.paysForInterrupts ? rate.cpuShare * Math.min(rate.interruptShare ?? 0, 0.9) : 0,
  });
  return modelOf({ gapCv, flowControl }, rates.map(guess));
}

/** `runs` simulate the model at each of its rates. A gap grows by as much as it gave too many wake-ups. */
export function corrected(model: Model, runs: readonly Run[]): Model {
  const rates = model.rates.map((rate, index): ModelRate => {
    const { durationS = 0, tasks } = runs[index]!;
    const { wakeups = 0, cpuNs = 0, workNs = 0 } = tasks[0]!;
    const excess = showsGap(rate) ? wakeups / durationS / rate.wakeupsPerS! : 1;
    return {
      ...rate,
      gapMs: rate.gapMs * Math.min(Math.max(excess, 0.25), 4),
      interruptedShare: rate.paysForInterrupts ? ((cpuNs - workNs) / cpuNs) * rate.cpuShare : 0,
    };
  });
  return modelOf(model, rates);
}

/** Where the data do not divide the receiver's time, each rate has the costs that give its own share. */
function receiverAt(
  { rates, receiver }: Pick<Model, 'rates' | 'receiver'>,
  offeredMbps: number,
): Pick<NetworkParameters, 'copyMbps' | 'wakeupUs'> {
  if (isDetermined(receiver.perMbps))
    return { copyMbps: 1 / receiver.perMbps.value, wakeupUs: US_PER_S * receiver.perEventS.value };
  const own = (rate: ModelRate): number => rate.cpuShare - rate.interruptedShare;
  const waking = (rate: ModelRate): number => (showsGap(rate) ? ASSUMED_WAKING * own(rate) : 0);
  return {
    copyMbps: interpolate(rates, offeredMbps, (rate) => rate.throughputMbps / (own(rate) - waking(rate))),
    wakeupUs: interpolate(rates, offeredMbps, (rate) => (US_PER_S * waking(rate)) / (rate.wakeupsPerS || 1)),
  };
}

/** The model at any rate, in numbers that are short and within the range of their fields. */
export function networkOf(
  { rates, receiver, interrupts, gapCv, flowControl }: Model,
  offeredMbps: number,
): NetworkParameters {
  const fastest = rates.at(-1)!;
  const isBeyondSender = offeredMbps > fastest.offeredMbps && fastest.sentMbps < fastest.offeredMbps;
  const exact: NetworkParameters = {
    offeredMbps: isBeyondSender
      ? fastest.sentMbps
      : offeredMbps * interpolate(rates, offeredMbps, (rate) => rate.sentMbps / rate.offeredMbps),
    gapMs: interpolate(rates, offeredMbps, (rate) => rate.gapMs),
    gapCv,
    backlogKiB: flowControl.backlogKiB.value,
    peakMbps: flowControl.peakMbps.value,
    ...receiverAt({ rates, receiver }, offeredMbps),
    softirqMbps: 1 / interrupts.perMbps.value,
    interruptUs: US_PER_S * interrupts.perEventS.value,
  };
  return mapValues(NETWORK_FIELDS, ({ min, max }, name) =>
    Math.min(Math.max(Number(exact[name].toPrecision(name === 'backlogKiB' ? 8 : 4)), min), max),
  );
}
