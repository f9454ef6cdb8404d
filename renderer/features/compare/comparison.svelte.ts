// What the Compare view shows, derived from the results and the user's choices.
import { uniqueBy } from '../../../shared/base/collections';
import type { Question } from '../../../shared/features/compare/question';
import { loadAmong, subjectAmong, subjectsAt, withPublished } from '../../../shared/features/compare/screen';
import { columnsOf, loadsOf, runsAt, type Column } from '../../../shared/model/comparison/columns';
import { columnsSideBySide } from '../../../shared/model/comparison/counterparts';
import type { Subject } from '../../../shared/model/comparison/subjects';
import { whyOnlyMeasured } from '../../../shared/model/experiment/kinds';
import type { Run } from '../../../shared/model/run';
import { isSimulated, NATIVE } from '../../../shared/model/schedulers';
import { setsOnScreen, withTaskNames } from '../../../shared/model/session/kept';
import {
  condensedWarnings,
  otherWarnings,
  settlingWarning,
  type SettlingWarning,
} from '../../../shared/model/warnings';
import { baselineAfter, renamesBetween } from '../../workspace/following';
import { simulation } from '../../workspace/simulation.svelte';
import type { Result } from '../../workspace/state';
import { workspace } from '../../workspace/workspace.svelte';

/** A saved sweep could bring thousands. */
const MOST_COLUMNS = 96;

type Shown = Pick<Result, 'experiment' | 'runs'>;

/**
 * While a result is stale, its tasks already have their new names. After any other edit this gives the same object,
 * so that nothing is drawn again until the new result comes.
 */
function named(result: Result | undefined): Shown {
  const { experiment } = workspace;
  if (!result) return { experiment, runs: [] };
  if (result.opening !== workspace.openings) return result;
  return withTaskNames(result, renamesBetween(result.experiment, experiment));
}

/** The result's runs and all that is laid beside them. */
function columnsWith(shown: Shown): Column[] {
  return columnsSideBySide(setsOnScreen(shown, workspace.kept, workspace.onScreen));
}

/** A testbed's warnings hold for all that it measured, but a file's or a pin's are about its own column. */
function warningsOf(column: Column, load: number): string[] {
  const runs = runsAt(column, load);
  if (column.source === 'imported')
    return runs.flatMap((run) => run.warnings.map((warning) => `${column.label}: ${warning}`));
  if (column.source === 'measured') return condensedWarnings(runs);
  const settling = column.origin === undefined ? undefined : settlingWarning(runs);
  return settling ? [`${column.label}: ${settling.text}`] : [];
}

/** A scheduler or a job that cannot be simulated asks to be measured, until it has been. */
function wasMeasured({ scheduler }: Run, columns: readonly Column[]): boolean {
  if (!scheduler || (isSimulated(scheduler) && !whyOnlyMeasured(workspace.experiment.tasks))) return false;
  return columns.some(
    (column) => column.source === 'measured' && [NATIVE, column.scheduler.type].includes(scheduler.type),
  );
}

class Comparison {
  private readonly complete: Shown = $derived(named(workspace.result));
  private readonly completeColumns: Column[] = $derived(columnsWith(this.complete));
  /** The newest result that has the load on screen. */
  private readonly newest: Result | undefined = $derived(
    simulation.early?.runs[0]?.backgroundLoad === workspace.load ? simulation.early : workspace.result,
  );
  private readonly newestNamed: Shown = $derived(named(this.newest));
  private readonly newestColumns: Column[] = $derived(
    this.newest === workspace.result ? this.completeColumns : columnsWith(this.newestNamed),
  );

  readonly loads: number[] = $derived(loadsOf([...this.completeColumns, ...this.newestColumns]));
  readonly load: number = $derived(
    loadAmong(this.loads, workspace.choices.load, workspace.load) ?? workspace.load,
  );
  private readonly atLoad: Column[] = $derived(
    this.newestColumns.filter((column) => runsAt(column, this.load).length > 0),
  );
  /** Those that have the load on screen. */
  readonly columns: Column[] = $derived(this.atLoad.slice(0, MOST_COLUMNS));
  readonly columnsLeftOut: number = $derived(this.atLoad.length - this.columns.length);
  /** The columns of a stale result still have the keys from before the edit. */
  readonly baseline: Column | undefined = $derived.by(() => {
    const { choices, experiment } = workspace;
    const key = baselineAfter(choices.baseline, experiment, this.newest?.experiment ?? experiment);
    return this.columns.find((column) => column.key === key);
  });
  /** What a column shows its difference from: the chosen baseline or, without one, its own pin. */
  readonly baselineOf = (column: Column): Column | undefined =>
    this.baseline ?? this.columns.find(({ key }) => key === column.pinKey);
  readonly repeats: number = $derived(
    Math.max(...this.columns.map((column) => runsAt(column, this.load).length)),
  );

  readonly subjects: Subject[] = $derived(subjectsAt(this.newest?.runs ?? [], this.columns, this.load));
  readonly question: Question | undefined = $derived.by(() => {
    const subject = subjectAmong(this.subjects, workspace.subject, this.newest?.runs ?? [], this.load);
    return subject && { subject, load: this.load, summary: workspace.summary };
  });

  /** The paper's results for the newest result's set-up. */
  readonly published: Column[] = $derived(columnsOf([{ runs: this.newest?.published ?? [] }]));
  /** Over all loads, with the paper's. */
  readonly curves: Column[] = $derived(
    withPublished(this.completeColumns.slice(0, MOST_COLUMNS), workspace.result?.published),
  );
  readonly settling: SettlingWarning | undefined = $derived(settlingWarning(this.newest?.runs ?? []));
  /** Those of the load on screen come first. */
  readonly warnings: string[] = $derived(
    uniqueBy(
      [
        ...otherWarnings(
          (this.newest?.runs ?? [])
            .filter((run) => !wasMeasured(run, this.columns))
            .sort((a, b) => Number(b.backgroundLoad === this.load) - Number(a.backgroundLoad === this.load)),
        ),
        ...this.columns.flatMap((column) => warningsOf(column, this.load)),
      ],
      String,
    ),
  );
}

export const comparison = new Comparison();
