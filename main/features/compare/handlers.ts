import { setTimeout as pause } from 'node:timers/promises';
import type { Handlers } from '../../../shared/base/call';
import { groupBy } from '../../../shared/base/collections';
import type { EXPERIMENT_CALLS } from '../../../shared/features/compare/api';
import { expandCells } from '../../../shared/model/experiment/cells';
import type { Detail, PlacedRun } from '../../../shared/model/run';
import type { Services } from '../../platform/services';
import { PRIORITY } from '../../platform/workers/pool';
import { publishedRunsFor } from '../paper';
import { RecentRuns } from './recent-runs';

/** Later repeats still count in every metric, but the window draws no series or histograms of them. */
const REPEATS_IN_FULL = 10;
/** The other loads would take every core from the window, so they wait until it has had this long to paint the first. */
const PAINT_MS = 75;
/** They wait no longer than this in all, so that a long experiment leaves no core idle. */
const LONGEST_WAIT_MS = 400;

export function experimentHandlers({ pool }: Services): Handlers<typeof EXPERIMENT_CALLS> {
  const recent = new RecentRuns();
  return {
    'experiment:published': (experiment) => publishedRunsFor({ ...experiment, sweep: undefined }),
    'experiment:run': async ({ experiment, firstLoad }, { signal, emit }) => {
      const unswept = { ...experiment, sweep: undefined };
      let sent = 0;
      const send = (index: number, run: PlacedRun): void =>
        emit({ index, run, ...(sent++ === 0 && { published: publishedRunsFor(unswept) }) });
      const waiting = expandCells(unswept).flatMap((cell, index) => {
        const run = recent.find(cell);
        if (run) send(index, run);
        const priority = cell.backgroundLoad === firstLoad ? PRIORITY.onScreen : PRIORITY.normal;
        const detail: Detail = cell.repeat < REPEATS_IN_FULL ? 'full' : 'scalars';
        return run ? [] : [{ cell, index, options: { priority, detail } }];
      });
      const runAll = (some: typeof waiting): Promise<unknown> =>
        Promise.all(
          [...groupBy(some, ({ options }) => options.detail).values()].map((batch) => {
            const onRun = (run: PlacedRun, place: number): void => {
              const { cell, index } = batch[place]!;
              recent.keep(cell, run);
              send(index, run);
            };
            const cells = batch.map(({ cell }) => cell);
            return pool.run(cells, { ...batch[0].options, signal, onRun });
          }),
        );
      const others = waiting.filter(({ cell }) => cell.backgroundLoad !== firstLoad);
      const onScreen = runAll(waiting.filter(({ cell }) => cell.backgroundLoad === firstLoad));
      if (others.length > 0 && others.length < waiting.length)
        await Promise.race([onScreen.then(() => pause(PAINT_MS)), pause(LONGEST_WAIT_MS)]);
      await Promise.all([onScreen, runAll(others)]);
      return undefined;
    },
  };
}
