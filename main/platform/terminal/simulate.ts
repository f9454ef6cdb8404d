// Simulating for a command, in the way that is quickest for the size of the job.
import { setFlagsFromString } from 'node:v8';
import { sum } from '../../../shared/base/statistics';
import type { Cell } from '../../../shared/model/experiment/cells';
import type { PlacedRun } from '../../../shared/model/run';
import { simulate } from '../../engine/simulate';
import { costOf, type RunOptions } from '../workers/job';

/** A job cheaper than this is done before a thread would have started. */
const INLINE_COST = 1.5e6;
/** A thread cannot speed up a lone cell. It only keeps a long one, of more than a second or two, open to Ctrl+C. */
const LONE_INLINE_COST = 2e7;
/** A job cheaper than this is done before V8 has optimised the engine, so the optimiser would only slow it down. */
const UNOPTIMISED_COST = 40_000;
/** A run and each of its tasks take at least this much of the heap. */
const LEAST_RESULT_BYTES = 300;
/** A task's result takes about this much at the most. */
const RESULT_BYTES = { scalars: 1000, full: 20_000 };

/**
 * V8 inlines 920 bytes of bytecode into one function, which cuts the engine's inner loop into many calls. With more, a
 * run is up to a quarter faster, but takes some 20 ms longer to reach that speed.
 */
const WIDE_INLINING = '--max-inlined-bytecode-size-cumulative=2500';

/** The flag holds for every thread of the process. */
function setV8Flag(flag: string): void {
  // Chromium's build of V8 may freeze its flags.
  if (!process.versions.electron) setFlagsFromString(flag);
}

function withoutOptimiser<T>(work: () => T): T {
  setV8Flag('--no-opt');
  try {
    return work();
  } finally {
    setV8Flag('--opt');
  }
}

export interface SimulateOptions extends Pick<RunOptions, 'detail' | 'onRun'> {
  readonly workers?: number;
}

/** The runs, in the order of the cells. Rejects with `Cancelled` on Ctrl+C. */
export async function simulateCells(
  cells: readonly Cell[],
  { workers, detail, onRun }: SimulateOptions,
): Promise<PlacedRun[]> {
  const cost = sum(cells.map(costOf));
  const isBrief = cost < (cells.length === 1 ? LONE_INLINE_COST : INLINE_COST);
  if (cost >= INLINE_COST) setV8Flag(WIDE_INLINING);
  if (workers === undefined && isBrief && !cells.some(({ scheduler }) => scheduler.code)) {
    const inline = (): PlacedRun[] =>
      cells.map((cell, index) => {
        const run = simulate(cell, detail);
        onRun?.(run, index);
        return run;
      });
    return cost < UNOPTIMISED_COST ? withoutOptimiser(inline) : inline();
  }
  const { withPool, withProgress } = await import('./pool');
  const { refuseIfShortOfMemory } = await import('../memory');
  const expectRoom = (bytes: number): void =>
    refuseIfShortOfMemory('Keeping the runs of this experiment', bytes);
  expectRoom(sum(cells.map((cell) => LEAST_RESULT_BYTES * (1 + cell.tasks.length + cell.backgroundLoad))));
  return withPool(workers, (pool, signal) =>
    withProgress(cells.length, (advance) =>
      pool.run(cells, {
        detail,
        signal,
        onRun(run, index) {
          onRun?.(run, index);
          expectRoom(RESULT_BYTES[detail ?? 'full'] * run.tasks.length);
          advance();
        },
      }),
    ),
  );
}
