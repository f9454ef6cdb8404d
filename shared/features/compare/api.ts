import * as z from 'zod';
import { call } from '../../base/call';
import { experimentInput } from '../../model/experiment/input';
import type { PlacedRun } from '../../model/run';

export interface RunEvent {
  /** The place of the run's cell in `expandCells`. */
  readonly index: number;
  readonly run: PlacedRun;
  /** The first event brings what `experiment:published` gives, because a second call would hold up the runs. */
  readonly published?: readonly PlacedRun[];
}

export const EXPERIMENT_CALLS = {
  /** The paper's runs of the same set-up, if it is one of the paper's. */
  'experiment:published': call<readonly PlacedRun[]>().taking(experimentInput),
  /** Runs every cell, without the sweep, and those of `firstLoad` before the others. */
  'experiment:run': call<undefined, RunEvent>().taking(
    z.object({ experiment: experimentInput, firstLoad: z.number() }),
  ),
};
