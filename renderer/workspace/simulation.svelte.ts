// Simulates the experiment on screen whenever the workspace's result does not belong to it.
import { getAbortSignal, untrack } from 'svelte';
import { isDefined } from '../../shared/base/collections';
import { countCells, distinctLoads } from '../../shared/model/experiment/cells';
import type { Experiment } from '../../shared/model/experiment/schema';
import type { Run } from '../../shared/model/run';
import { call } from '../platform/api';
import { report } from '../platform/notices.svelte';
import { showResult } from './experiment-edits';
import { giveSameRuns, provenanceNow, type Result } from './state';
import { workspace, type OpenSession } from './workspace.svelte';

/**
 * A run this young may finish its columns before the next edit cancels it. Otherwise a slider that keeps moving
 * would never show a result.
 */
const GRACE_MS = 150;

class Simulation {
  /** A result that is newer than the workspace's, but so far has only the load on screen. */
  early: Result | undefined = $state.raw();
  /** Undefined when no run is under way. */
  progress: { readonly done: number; readonly total: number } | undefined = $state.raw();

  /** What was last asked for, so that an edit which cannot change the runs does not start them again. */
  private asked: { readonly owner: OpenSession; readonly experiment: Experiment } | undefined;
  private caller = new AbortController();
  private grace: ReturnType<typeof setTimeout> | undefined;
  private isPostponed = false;

  /** Call while a component starts. */
  follow(): void {
    $effect(() => {
      const { open, experiment, isCurrent } = workspace;
      untrack(() => {
        const isSameSession = this.asked?.owner === open;
        if (isCurrent || !isSameSession) this.forget();
        if (!isCurrent && !giveSameRuns(experiment, this.asked?.experiment)) this.rerun();
      });
    });
    $effect(() => {
      const { open, result } = workspace;
      if (!result || result.published) return;
      const show = (published: readonly Run[]): void => open.apply(showResult, { ...result, published });
      call('experiment:published', result.experiment, { signal: getAbortSignal() }).then(show, report);
    });
  }

  rerun(): void {
    this.asked = { owner: workspace.open, experiment: workspace.experiment };
    this.isPostponed = true;
    if (this.grace === undefined) this.endGrace();
  }

  cancel(): void {
    this.caller.abort();
    this.isPostponed = false;
    this.progress = undefined;
  }

  private forget(): void {
    this.cancel();
    this.endGrace();
    this.asked = this.early = undefined;
  }

  private endGrace(): void {
    clearTimeout(this.grace);
    this.grace = undefined;
    if (this.isPostponed) this.run().catch(report);
  }

  private async run(): Promise<void> {
    this.cancel();
    const { open, experiment, openings: opening, load: firstLoad } = workspace;
    const { signal } = (this.caller = new AbortController());
    this.grace = setTimeout(() => this.endGrace(), GRACE_MS);
    const total = countCells({ ...experiment, sweep: undefined });
    const runs = new Array<Run | undefined>(total);
    let published: readonly Run[] = [];
    let done = 0;
    let onScreenToGo = total / distinctLoads(experiment).length;
    const provenance = provenanceNow(open.value);
    const resultOf = (some: readonly Run[]): Result => ({
      experiment,
      opening,
      runs: some,
      provenance,
      published,
    });
    const onEvent = (event: { index: number; run: Run; published?: readonly Run[] }): void => {
      const { index, run } = event;
      published = event.published ?? published;
      runs[index] = run;
      this.progress = { done: ++done, total };
      if (run.backgroundLoad !== firstLoad || --onScreenToGo > 0 || done === total) return;
      this.early = resultOf(runs.filter(isDefined).filter((one) => one.backgroundLoad === firstLoad));
      this.endGrace();
    };
    this.progress = { done, total };
    try {
      await call('experiment:run', { experiment, firstLoad }, { signal, onEvent });
      open.apply(showResult, resultOf(runs.filter(isDefined)));
      this.early = undefined;
    } finally {
      if (!signal.aborted) {
        this.progress = undefined;
        this.endGrace();
      }
    }
  }
}

export const simulation = new Simulation();
