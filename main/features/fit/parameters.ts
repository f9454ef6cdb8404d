// Chooses among the models, and says how well the data pin each parameter down.
import { greatest, isDefined } from '../../../shared/base/collections';
import { formatShare } from '../../../shared/base/format';
import { mean } from '../../../shared/base/statistics';
import { assumption, type Parameter, type Parameters } from '../../../shared/features/fit/fit';
import type { NetworkParameters } from '../../../shared/model/experiment/networks';
import { ASSUMED_WAKING, modelOf, showsGap, US_PER_S, type Model } from './model';
import type { Rate } from './rates';
import { isDetermined, TOLERANCE, type Coefficient } from './regression';

/** The jitters that are tried. */
export const JITTERS = [0, 0.15, 0.3, 0.5, 0.75, 1, 1.4, 2, 2.8, 4];
/** The jitter of batches that come at random. */
export const ASSUMED_JITTER = 1;

/** The rates agree on one gap if their gaps scatter by less than this fraction. */
const MOST_SCATTER = 0.03;
/** Scatter that a simulation's own randomness can give. */
const NOISE = 0.01;

export interface Choice {
  readonly model: Model;
  /** The models that explain all rates with one gap, about equally well. Empty if none does. */
  readonly plausible: readonly Model[];
}

function logGaps(model: Model): number[] {
  return model.rates.filter(showsGap).map(({ gapMs }) => Math.log(gapMs));
}

function commonGapMs(model: Model): number {
  return Math.exp(mean(logGaps(model)));
}

function scatterOf(model: Model): number {
  const centre = Math.log(commonGapMs(model));
  return Math.sqrt(mean(logGaps(model).map((log) => (log - centre) ** 2)));
}

/** It takes three rates to determine the jitter, because two can be matched at any jitter. */
export function canShowJitter(rates: readonly Rate[]): boolean {
  return rates.filter(showsGap).length >= 3;
}

function steadiest(models: readonly Model[]): Model {
  return greatest(models, (model) => -scatterOf(model))!;
}

/** The jitters at a third and at two thirds of the way from the best of `JITTERS` to each of its neighbours. */
export function jittersAround(models: readonly Model[]): number[] {
  const { gapCv } = steadiest(models);
  const place = JITTERS.indexOf(gapCv);
  const neighbours = [JITTERS[place - 1], JITTERS[place + 1]].filter(isDefined);
  return neighbours.flatMap((other) => [1, 2].map((thirds) => short(gapCv + ((other - gapCv) * thirds) / 3)));
}

/** At the true jitter, every rate asks for the same gap. A real sender may have no such jitter. */
export function choose(models: readonly Model[]): Choice {
  const assumed = models.find(({ gapCv }) => gapCv === ASSUMED_JITTER)!;
  const best = canShowJitter(assumed.rates) ? steadiest(models) : undefined;
  if (!best || scatterOf(best) > MOST_SCATTER) return { model: assumed, plausible: [] };
  const gapMs = commonGapMs(best);
  const rates = best.rates.map((rate) => ({ ...rate, gapMs }));
  return {
    model: modelOf(best, rates),
    plausible: models.filter((model) => scatterOf(model) <= Math.max(2 * scatterOf(best), NOISE)),
  };
}

function short(value: number): number {
  return Number(value.toPrecision(3));
}

/** `convert` turns the coefficient into the parameter's unit. */
function cost(
  value: number,
  { value: centre, margin }: Coefficient,
  convert: (cost: number) => number,
  source: string,
): Parameter {
  if (!Number.isFinite(margin))
    return assumption(value, 'Too few rates, or too alike, to tell it from the other costs.');
  const ends = [Math.max(centre - margin, 0), centre + margin].map(convert).sort((a, b) => a - b);
  const range = [short(ends[0]!), Number.isFinite(ends[1]) ? short(ends[1]!) : null] as const;
  if (isDetermined({ value: centre, margin }))
    return { value, determined: true, range, note: `From ${source}.` };
  const note = margin >= centre ? 'Its cost cannot be told from none.' : 'The runs scatter too widely.';
  return { value, determined: false, range, note };
}

/** A cost's margin also takes in how far it moves with the jitter. */
function widened({ model, plausible }: Choice, read: (model: Model) => Coefficient): Coefficient {
  const { value, margin } = read(model);
  return {
    value,
    margin: margin + Math.max(0, ...plausible.map((other) => Math.abs(read(other).value - value))),
  };
}

const perRate = (share: number): number => 1 / share;
const inUs = (seconds: number): number => US_PER_S * seconds;

function traffic(
  { model, plausible }: Choice,
  { gapMs, gapCv }: NetworkParameters,
): Pick<Parameters, 'gapMs' | 'gapCv'> {
  if (!model.rates.some(showsGap)) {
    const note = 'Assumed: no run counts the wake-ups of a receiver that has time to sleep.';
    return { gapMs: assumption(gapMs, note), gapCv: assumption(gapCv, note) };
  }
  if (plausible.length === 0) {
    return {
      gapMs: assumption(gapMs, 'From the wake-ups at this rate, given the assumed jitter.'),
      gapCv: assumption(gapCv, 'Assumed: no jitter is seen to explain three or more rates with one gap.'),
    };
  }
  const spanned = (value: number, values: number[], slack: number, note: string): Parameter => {
    const range = [short(Math.min(...values)), short(Math.max(...values))] as const;
    const determined = values.every((other) => Math.abs(other - value) <= slack);
    return {
      value,
      determined,
      range,
      note: determined ? note : 'Other values explain the wake-ups as well.',
    };
  };
  const jitters = plausible.map((other) => other.gapCv);
  return {
    gapMs: spanned(gapMs, plausible.map(commonGapMs), TOLERANCE * gapMs, 'From the wake-ups.'),
    gapCv: spanned(
      gapCv,
      jitters,
      TOLERANCE * Math.max(gapCv, 1),
      'From how wake-ups fall as the rate rises.',
    ),
  };
}

function interrupts(
  choice: Choice,
  network: NetworkParameters,
  gap: Parameter,
): Pick<Parameters, 'softirqMbps' | 'interruptUs'> {
  const { softirqMbps, interruptUs } = network;
  const perMbps = widened(choice, (model) => model.interrupts.perMbps);
  const perEventS = widened(choice, (model) => model.interrupts.perEventS);
  if (perMbps.value === 0 && perEventS.value === 0) {
    const note = 'Taken as free: the runs show no interrupt time on the receiver’s CPU.';
    return { softirqMbps: assumption(softirqMbps, note), interruptUs: assumption(interruptUs, note) };
  }
  const perBatch = cost(interruptUs, perEventS, inUs, 'interrupt time against batches');
  return {
    softirqMbps: cost(softirqMbps, perMbps, perRate, 'interrupt time against throughput'),
    interruptUs:
      perBatch.determined && !gap.determined ? assumption(interruptUs, 'It rests on the gap.') : perBatch,
  };
}

function receiver(
  choice: Choice,
  { copyMbps, wakeupUs }: NetworkParameters,
): Pick<Parameters, 'copyMbps' | 'wakeupUs'> {
  if (!isDetermined(choice.model.receiver.perMbps)) {
    const taken = wakeupUs > 0 ? `Taken as ${formatShare(ASSUMED_WAKING)} of its CPU time` : 'Taken as free';
    return {
      copyMbps: assumption(
        copyMbps,
        'The runs do not pin it down. This gives the share measured at this rate.',
      ),
      wakeupUs: assumption(wakeupUs, `${taken}: the runs do not tell it from copying.`),
    };
  }
  const perMbps = widened(choice, (model) => model.receiver.perMbps);
  const perWakeup = widened(choice, (model) => model.receiver.perEventS);
  return {
    copyMbps: cost(copyMbps, perMbps, perRate, 'CPU share against throughput'),
    wakeupUs: choice.model.rates.every(({ wakeupsPerS }) => wakeupsPerS !== undefined)
      ? cost(wakeupUs, perWakeup, inUs, 'CPU share against wake-ups')
      : assumption(wakeupUs, 'Taken as free: the runs do not count wake-ups.'),
  };
}

export function parametersOf(choice: Choice, network: NetworkParameters): Parameters {
  const { gapMs, gapCv } = traffic(choice, network);
  const { backlogKiB, peakMbps } = choice.model.flowControl;
  return {
    ...receiver(choice, network),
    ...interrupts(choice, network, gapMs),
    gapMs,
    gapCv,
    backlogKiB: { ...backlogKiB, value: network.backlogKiB },
    peakMbps: { ...peakMbps, value: network.peakMbps },
  };
}
