import type { Experiment } from '../experiment/schema';
import { validateExperiment } from '../experiment/validate';
import type { Entry } from './session';

/** The answers are cached, because the window asks again after every edit. */
const known = new WeakMap<object, Experiment | undefined>();

/** The experiment behind an entry, unless it has none or it comes from a later version. The runs can still be shown. */
export function knownExperiment({ experiment }: Entry): Experiment | undefined {
  if (!experiment) return undefined;
  if (!known.has(experiment)) {
    const checked = validateExperiment(experiment.resolved);
    known.set(experiment, checked.ok ? checked.value : undefined);
  }
  return known.get(experiment);
}
